/** The dense and sparse linear algebra under the convex programs: products, eigensolvers and Cholesky. */
@NullMarked
package dev.coterie.core.internal.linalg;

import org.jspecify.annotations.NullMarked;
