/** Heuristics that find clusterings of low cost. They prove nothing. */
@NullMarked
package dev.coterie.core.internal.search;

import org.jspecify.annotations.NullMarked;
