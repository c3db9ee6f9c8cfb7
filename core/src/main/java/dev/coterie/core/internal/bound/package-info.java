/** Lower bounds from linear inequalities: cycle packing, cutting planes, and branching on pairs. */
@NullMarked
package dev.coterie.core.internal.bound;

import org.jspecify.annotations.NullMarked;
