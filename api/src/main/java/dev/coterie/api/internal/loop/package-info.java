/** Runs a Kafka client on a thread of its own, through outages. */
@NullMarked
package dev.coterie.api.internal.loop;

import org.jspecify.annotations.NullMarked;
