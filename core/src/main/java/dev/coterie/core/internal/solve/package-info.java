/** The order in which the stages run, and what a solve returns. */
@NullMarked
package dev.coterie.core.internal.solve;

import org.jspecify.annotations.NullMarked;
