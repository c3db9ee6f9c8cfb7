/** How close learned models come to known entities. */
@NullMarked
package dev.coterie.bench.internal.accuracy;

import org.jspecify.annotations.NullMarked;
