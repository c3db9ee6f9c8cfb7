/** A graph's evidence and latest version, held compactly in memory for the routes. */
@NullMarked
package dev.coterie.api.internal.graph;

import org.jspecify.annotations.NullMarked;
