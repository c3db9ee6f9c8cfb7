/** The worker without Kafka: changes go in, and after each round of solving, entries come out. */
@NullMarked
package dev.coterie.worker.internal.round;

import org.jspecify.annotations.NullMarked;
