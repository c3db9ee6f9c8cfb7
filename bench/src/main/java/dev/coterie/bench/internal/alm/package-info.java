/** The speed of the convex programs and of their kernels. */
@NullMarked
package dev.coterie.bench.internal.alm;

import org.jspecify.annotations.NullMarked;
