/**
 * A clustering that keeps its constraints, an exact cost and a valid bound while its graph changes. Start at {@link
 * dev.coterie.core.internal.incremental.IncrementalClustering}.
 */
@NullMarked
package dev.coterie.core.internal.incremental;

import org.jspecify.annotations.NullMarked;
