/** Other solvers of the same objective, run on our graphs. */
@NullMarked
package dev.coterie.bench.internal.peer;

import org.jspecify.annotations.NullMarked;
