/** Tables that give each item its cluster: a ground truth, or an answer to verify. */
@NullMarked
package dev.coterie.formats.internal.clusters;

import org.jspecify.annotations.NullMarked;
