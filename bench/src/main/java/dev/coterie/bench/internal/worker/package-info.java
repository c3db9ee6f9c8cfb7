/** The solver role on a million items: time, heap and latency. */
@NullMarked
package dev.coterie.bench.internal.worker;

import org.jspecify.annotations.NullMarked;
