package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.search.DuplicateFreeSearch;
import dev.coterie.core.internal.search.LocalSearch;
import java.util.Arrays;

/** Finds a good clustering in time about linear in the pairs. Learning calls it once for each model that it tries. */
public interface QuickSearch {
    /**
     * Returns normalized labels, and leaves {@code start} as it is.
     *
     * @param sources as {@link VoteGraph#sources}. The result has at most one item of each in a cluster
     */
    int[] improve(SignedGraph graph, int[] sources, int[] start);

    static QuickSearch local(long seed, Deadline deadline) {
        return (graph, sources, start) -> {
            int[] labels = Labels.connectedParts(graph, LocalSearch.polish(graph, start, seed, deadline));
            return Arrays.stream(sources).allMatch(source -> source == VoteGraph.NO_SOURCE)
                    ? labels
                    : DuplicateFreeSearch.improve(graph, sources, Labels.singletons(graph.items()), labels, deadline);
        };
    }
}
