/** Exact reductions: constraints, contractions and decompositions that keep the optimum. */
@NullMarked
package dev.coterie.core.internal.reduce;

import org.jspecify.annotations.NullMarked;
