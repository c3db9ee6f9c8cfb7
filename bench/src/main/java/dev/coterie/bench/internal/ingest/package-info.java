/** The ingest role's throughput beside a plain consumer's. */
@NullMarked
package dev.coterie.bench.internal.ingest;

import org.jspecify.annotations.NullMarked;
