/** Estimates from the evidence how it should be weighed. The model is explained in docs/learning.md. */
@NullMarked
package dev.coterie.core.internal.learn;

import org.jspecify.annotations.NullMarked;
