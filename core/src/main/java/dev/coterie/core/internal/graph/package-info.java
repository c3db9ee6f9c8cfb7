/** Signed graphs, clusterings and their cost. */
@NullMarked
package dev.coterie.core.internal.graph;

import org.jspecify.annotations.NullMarked;
