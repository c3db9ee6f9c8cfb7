/** The Kafka Streams topology: validate, batch by graph, repartition, apply. */
@NullMarked
package dev.coterie.ingest.internal.topology;

import org.jspecify.annotations.NullMarked;
