package dev.coterie.core.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The constraints that hold once contradictions are settled.
 *
 * <p>Every cannot-link holds. Must-links are taken in the order of their items' ids, and one is dropped when it would
 * complete a chain between the two items of a cannot-link, or two of one duplicate-free source. The outcome for an item
 * thus depends only on the items that must-links connect it to.
 */
public final class Constraints {
    /** A dropped must-link, and a cannot-link that it would have broken, which the {@link SourceRule} may imply. */
    public record Conflict(Link mustLink, Link cannotLink) {}

    private final List<Link> mustLinks = new ArrayList<>();
    private final List<Conflict> conflicts = new ArrayList<>();
    private @Nullable LinkForest forest;

    private Constraints() {}

    public static Constraints of(Evidence evidence) {
        Constraints constraints = new Constraints();
        if (!evidence.mustLinks().isEmpty()) {
            constraints.settle(evidence);
        }
        return constraints;
    }

    private void settle(Evidence evidence) {
        UnionFind groups = new UnionFind(evidence.items());
        Map<Integer, List<Link>> forbidden = new HashMap<>();
        for (Link link : evidence.cannotLinks()) {
            forbidden.computeIfAbsent(link.a(), unused -> new ArrayList<>()).add(link);
            forbidden.computeIfAbsent(link.b(), unused -> new ArrayList<>()).add(link);
        }
        Map<Integer, Map<Integer, Integer>> itemsBySource = new HashMap<>();
        for (Link link : evidence.mustLinks()) {
            int a = groups.find(link.a());
            int b = groups.find(link.b());
            if (a == b) {
                continue;
            }
            List<Link> ofA = forbidden.computeIfAbsent(a, unused -> new ArrayList<>());
            List<Link> ofB = forbidden.computeIfAbsent(b, unused -> new ArrayList<>());
            List<Link> fewer = ofA.size() <= ofB.size() ? ofA : ofB;
            List<Link> more = ofA.size() <= ofB.size() ? ofB : ofA;
            Map<Integer, Integer> heldByA = itemsBySource.computeIfAbsent(a, item -> alone(item, evidence.rule()));
            Map<Integer, Integer> heldByB = itemsBySource.computeIfAbsent(b, item -> alone(item, evidence.rule()));
            Map<Integer, Integer> fewerHeld = heldByA.size() <= heldByB.size() ? heldByA : heldByB;
            Map<Integer, Integer> moreHeld = heldByA.size() <= heldByB.size() ? heldByB : heldByA;
            Link broken = between(fewer, Link.of(a, b), groups);
            broken = broken != null ? broken : duplicates(fewerHeld, moreHeld);
            if (broken != null) {
                conflicts.add(new Conflict(link, broken));
                continue;
            }
            groups.union(a, b);
            more.addAll(fewer);
            forbidden.remove(Math.max(a, b));
            forbidden.put(Math.min(a, b), more);
            moreHeld.putAll(fewerHeld);
            itemsBySource.remove(Math.max(a, b));
            itemsBySource.put(Math.min(a, b), moreHeld);
            mustLinks.add(link);
        }
    }

    private static Map<Integer, Integer> alone(int item, SourceRule rule) {
        return new HashMap<>(rule.sourceOf(item) == SourceRule.FREE ? Map.of() : Map.of(rule.sourceOf(item), item));
    }

    private static @Nullable Link duplicates(Map<Integer, Integer> fewer, Map<Integer, Integer> more) {
        for (Map.Entry<Integer, Integer> held : fewer.entrySet()) {
            Integer other = more.get(held.getKey());
            if (other != null) {
                return Link.of(held.getValue(), other);
            }
        }
        return null;
    }

    private static @Nullable Link between(List<Link> links, Link roots, UnionFind groups) {
        for (Link link : links) {
            if (Link.of(groups.find(link.a()), groups.find(link.b())).equals(roots)) {
                return link;
            }
        }
        return null;
    }

    /** A spanning forest of the must-links that hold. */
    public List<Link> mustLinks() {
        return mustLinks;
    }

    public List<Conflict> conflicts() {
        return conflicts;
    }

    /** The items along must-links, the dropped one among them, from the cannot-link's first item to its second. */
    public synchronized List<Integer> chain(Conflict conflict) {
        if (forest == null) {
            forest = new LinkForest(mustLinks);
        }
        Link dropped = conflict.mustLink();
        int from = conflict.cannotLink().a();
        boolean forward = forest.connects(from, dropped.a());
        List<Integer> chain = new ArrayList<>(forest.path(from, forward ? dropped.a() : dropped.b()));
        chain.addAll(forest.path(
                forward ? dropped.b() : dropped.a(), conflict.cannotLink().b()));
        return chain;
    }
}
