package dev.coterie.core.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects items, votes and constraints in any order. Items are named by the handles that {@link #item} gives. */
public final class EvidenceBuilder {
    private final Map<String, Integer> handles = new HashMap<>();
    private final PairList pairs = new PairList();
    private final List<Link> mustLinks = new ArrayList<>();
    private final List<Link> cannotLinks = new ArrayList<>();

    /** Declares an item and returns its handle, which holds until the next {@link #build}. */
    public int item(String id) {
        return handles.computeIfAbsent(id, unused -> handles.size());
    }

    /** Adds weight to a pair. Repeats add up. */
    public EvidenceBuilder add(int u, int v, double weight) {
        pairs.add(u, v, weight);
        return this;
    }

    public EvidenceBuilder mustLink(int u, int v) {
        mustLinks.add(Link.of(u, v));
        return this;
    }

    public EvidenceBuilder cannotLink(int u, int v) {
        cannotLinks.add(Link.of(u, v));
        return this;
    }

    public Evidence build() {
        String[] ids = handles.keySet().toArray(String[]::new);
        Arrays.sort(ids);
        int[] index = new int[ids.length];
        for (int item = 0; item < ids.length; item++) {
            index[item(ids[item])] = item;
            handles.put(ids[item], item);
        }
        pairs.rename(index);
        return new Evidence(ids, pairs.toGraph(ids.length), rename(mustLinks, index), rename(cannotLinks, index));
    }

    private static List<Link> rename(List<Link> links, int[] index) {
        if (links.isEmpty()) {
            return List.of();
        }
        links.replaceAll(link -> Link.of(index[link.a()], index[link.b()]));
        return links.stream().sorted().distinct().toList();
    }
}
