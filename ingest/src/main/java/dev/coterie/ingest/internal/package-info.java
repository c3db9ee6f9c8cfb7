/** The ingest role: from observations to the state of each pair, exactly once. */
@NullMarked
package dev.coterie.ingest.internal;

import org.jspecify.annotations.NullMarked;
