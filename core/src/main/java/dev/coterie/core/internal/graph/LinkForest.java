package dev.coterie.core.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Paths through links that form no cycle. */
final class LinkForest {
    private record Place(int root, int parent, int depth) {}

    private final Map<Integer, Place> places = new HashMap<>();

    LinkForest(List<Link> links) {
        Map<Integer, List<Integer>> linked = new HashMap<>();
        for (Link link : links) {
            linked.computeIfAbsent(link.a(), unused -> new ArrayList<>()).add(link.b());
            linked.computeIfAbsent(link.b(), unused -> new ArrayList<>()).add(link.a());
        }
        Deque<Integer> queue = new ArrayDeque<>();
        for (int root : linked.keySet()) {
            if (places.putIfAbsent(root, place(root)) == null) {
                queue.add(root);
            }
            while (!queue.isEmpty()) {
                int item = queue.remove();
                Place below = new Place(root, item, place(item).depth() + 1);
                for (int next : linked.getOrDefault(item, List.of())) {
                    if (places.putIfAbsent(next, below) == null) {
                        queue.add(next);
                    }
                }
            }
        }
    }

    boolean connects(int u, int v) {
        return place(u).root() == place(v).root();
    }

    /** The items from one to another that it is connected to, both included. */
    List<Integer> path(int from, int to) {
        List<Integer> up = new ArrayList<>();
        List<Integer> down = new ArrayList<>();
        while (from != to) {
            if (place(from).depth() >= place(to).depth()) {
                up.add(from);
                from = place(from).parent();
            } else {
                down.add(to);
                to = place(to).parent();
            }
        }
        up.add(from);
        Collections.reverse(down);
        up.addAll(down);
        return up;
    }

    private Place place(int item) {
        return places.getOrDefault(item, new Place(item, item, 0));
    }
}
