package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.search.LocalSearch;

/** Finds a good clustering in time about linear in the pairs. Learning calls it once for each model that it tries. */
public interface QuickSearch {
    /**
     * Returns normalized labels, and leaves {@code start} as it is.
     *
     * @param sources as {@link VoteGraph#sources}
     */
    int[] improve(SignedGraph graph, int[] sources, int[] start);

    static QuickSearch local(long seed, Deadline deadline) {
        return (graph, sources, start) ->
                Labels.connectedParts(graph, LocalSearch.polish(graph, start, seed, deadline));
    }
}
