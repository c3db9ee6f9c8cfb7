/** Valid observations on their way to their graph's partition, many to a record. */
@NullMarked
package dev.coterie.ingest.internal.batch;

import org.jspecify.annotations.NullMarked;
