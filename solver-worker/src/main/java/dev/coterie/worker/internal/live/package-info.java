/** A clustering that stays feasible, with a true cost and a valid bound, while its graph changes. */
@NullMarked
package dev.coterie.worker.internal.live;

import org.jspecify.annotations.NullMarked;
