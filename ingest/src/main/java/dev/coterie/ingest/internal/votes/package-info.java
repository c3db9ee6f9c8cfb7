/** The votes of a partition's graphs and the rules that change them. Nothing here knows Kafka Streams. */
@NullMarked
package dev.coterie.ingest.internal.votes;

import org.jspecify.annotations.NullMarked;
