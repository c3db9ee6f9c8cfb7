/** What the cells of a value column mean: weights, probabilities, verdicts and constraints. */
@NullMarked
package dev.coterie.formats.internal.value;

import org.jspecify.annotations.NullMarked;
