package dev.coterie.formats.internal.clusters;

import org.jspecify.annotations.Nullable;

/**
 * A file's clusters, laid over the items of a graph.
 *
 * @param labels by the graph's item order, numbered from 0; {@link #ABSENT} for an item that the file does not place
 * @param strangers how many of the file's rows name an item that the graph lacks
 */
public record ClusterTable(
        int[] labels, long strangers, @Nullable String firstStranger) {
    public static final int ABSENT = -1;
}
