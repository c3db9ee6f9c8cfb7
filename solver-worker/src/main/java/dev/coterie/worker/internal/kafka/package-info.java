/** The worker's side of Kafka: owning partitions, reading {@code pairs}, and writing {@code solutions}. */
@NullMarked
package dev.coterie.worker.internal.kafka;

import org.jspecify.annotations.NullMarked;
