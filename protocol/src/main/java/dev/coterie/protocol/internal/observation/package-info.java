/** The records of the {@code observations} topic: their model, their JSON and their limits. */
@NullMarked
package dev.coterie.protocol.internal.observation;

import org.jspecify.annotations.NullMarked;
