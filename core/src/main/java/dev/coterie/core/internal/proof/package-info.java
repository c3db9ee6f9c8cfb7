/** Lower bounds as data that a checker can re-derive. */
@NullMarked
package dev.coterie.core.internal.proof;

import org.jspecify.annotations.NullMarked;
