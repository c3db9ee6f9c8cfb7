/** Tables of pairs: edge lists and square matrices. */
@NullMarked
package dev.coterie.formats.internal.pairs;

import org.jspecify.annotations.NullMarked;
