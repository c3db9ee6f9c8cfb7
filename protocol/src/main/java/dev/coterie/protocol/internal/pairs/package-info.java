/** The records of the {@code pairs} topic, from ingest to the worker and the api. */
@NullMarked
package dev.coterie.protocol.internal.pairs;

import org.jspecify.annotations.NullMarked;
