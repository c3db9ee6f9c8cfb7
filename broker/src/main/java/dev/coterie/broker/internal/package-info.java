/** A real Kafka broker inside the process, on loopback. */
@NullMarked
package dev.coterie.broker.internal;

import org.jspecify.annotations.NullMarked;
