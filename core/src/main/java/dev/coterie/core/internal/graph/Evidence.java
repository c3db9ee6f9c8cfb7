package dev.coterie.core.internal.graph;

import java.util.Arrays;
import java.util.List;

/**
 * All that is known about a set of named items. Items are numbered in the order of their ids, so that nothing
 * downstream can depend on the order of the input.
 *
 * @param ids the item ids in {@link String#compareTo} order
 * @param graph the summed votes, with no penalty and no pair of weight 0
 * @param mustLinks sorted and distinct
 * @param cannotLinks sorted and distinct
 */
public record Evidence(String[] ids, SignedGraph graph, List<Link> mustLinks, List<Link> cannotLinks, SourceRule rule) {

    public Evidence(String[] ids, SignedGraph graph, List<Link> mustLinks, List<Link> cannotLinks) {
        this(ids, graph, mustLinks, cannotLinks, SourceRule.NONE);
    }

    public Evidence withRule(SourceRule newRule) {
        return new Evidence(ids, graph, mustLinks, cannotLinks, newRule);
    }

    public int items() {
        return ids.length;
    }

    /** The same items and constraints with other weights. */
    public Evidence withGraph(SignedGraph weights) {
        return new Evidence(ids, weights, mustLinks, cannotLinks, rule);
    }

    /** The item's index, or a negative number when there is no such item. */
    public int indexOf(String id) {
        return Arrays.binarySearch(ids, id);
    }
}
