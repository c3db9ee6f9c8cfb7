/** The paper's convex program and its tightened form, solved by augmented Lagrangian multipliers (ALM). */
@NullMarked
package dev.coterie.core.internal.alm;

import org.jspecify.annotations.NullMarked;
