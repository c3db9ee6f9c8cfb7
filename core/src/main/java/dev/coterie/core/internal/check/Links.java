package dev.coterie.core.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The constraints in force: every cannot-link, at most one item of each duplicate-free source in a cluster, and each must-link in turn unless it would break one of those. */
final class Links {
    private final Instance instance;
    private final int[] group;
    private final Map<Integer, List<Integer>> members = new HashMap<>();
    /** For each group, the groups that a cannot-link keeps from it. */
    private final Map<Integer, Set<Integer>> barred = new HashMap<>();

    /** For a group, the duplicate-free sources of its members. */
    private final Map<Integer, Set<Integer>> sources = new HashMap<>();

    Links(Instance instance) {
        this.instance = instance;
        group = new int[instance.ids().length];
        Arrays.setAll(group, item -> item);
        instance.cannotLinks().forEach(link -> bar(link[0], link[1]));
        for (int[] link : instance.mustLinks()) {
            int a = group[link[0]];
            int b = group[link[1]];
            if (a != b && !forbids(link[0], link[1])) {
                boolean aIsSmaller = weight(a) <= weight(b);
                absorb(aIsSmaller ? b : a, aIsSmaller ? a : b);
            }
        }
    }

    private int weight(int ofGroup) {
        return members(ofGroup).size() + barred.getOrDefault(ofGroup, Set.of()).size();
    }

    private void absorb(int into, int from) {
        members(from).forEach(item -> group[item] = into);
        members(into).addAll(members(from));
        members.remove(from);
        barred.getOrDefault(from, Set.of()).forEach(other -> bar(into, group[other]));
        barred.remove(from);
        Set<Integer> held = sources.computeIfAbsent(into, item -> new HashSet<>(ownSource(item)));
        held.addAll(sources(from));
        sources.remove(from);
    }

    private Set<Integer> sources(int ofGroup) {
        return sources.getOrDefault(ofGroup, ownSource(ofGroup));
    }

    private Set<Integer> ownSource(int item) {
        return instance.sources()[item] < 0 ? Set.of() : Set.of(instance.sources()[item]);
    }

    private boolean shareSource(int a, int b) {
        return sources(a).size() <= sources(b).size()
                ? sources(a).stream().anyMatch(sources(b)::contains)
                : shareSource(b, a);
    }

    private List<Integer> members(int ofGroup) {
        return members.computeIfAbsent(ofGroup, first -> new ArrayList<>(List.of(first)));
    }

    private void bar(int a, int b) {
        barred.computeIfAbsent(a, unused -> new HashSet<>()).add(b);
        barred.computeIfAbsent(b, unused -> new HashSet<>()).add(a);
    }

    /** The same number for items that must be together. */
    int group(int item) {
        return group[item];
    }

    /** Whether no clustering that keeps the constraints joins the two. */
    boolean forbids(int u, int v) {
        return barred.getOrDefault(group[u], Set.of()).contains(group[v])
                || (group[u] != group[v] && shareSource(group[u], group[v]));
    }

    void requireKeptBy(int[] labels) throws Refusal {
        String[] ids = instance.ids();
        for (int item = 0; item < labels.length; item++) {
            if (labels[item] != labels[group[item]]) {
                throw new Refusal("the clustering splits \"%s\" from \"%s\", which must-links join"
                        .formatted(ids[item], ids[group[item]]));
            }
        }
        for (int[] link : instance.cannotLinks()) {
            if (labels[link[0]] == labels[link[1]]) {
                throw new Refusal("the clustering joins \"%s\" and \"%s\" against a cannot-link"
                        .formatted(ids[link[0]], ids[link[1]]));
            }
        }
        Map<List<Integer>, Integer> holders = new HashMap<>();
        for (int item = 0; item < labels.length; item++) {
            int source = instance.sources()[item];
            Integer other = source < 0 ? null : holders.put(List.of(labels[item], source), item);
            if (other != null) {
                throw new Refusal("the clustering joins \"%s\" and \"%s\", which are of one duplicate-free source"
                        .formatted(ids[other], ids[item]));
            }
        }
    }
}
