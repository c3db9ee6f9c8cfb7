package dev.coterie.core;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.EvidenceBuilder;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.SourceRule;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.VoteGraph;
import dev.coterie.core.internal.learn.VoteList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Items, and the evidence about which of them belong together. Immutable.
 *
 * <p>A pair's weight is the sum of what was added for it: positive is similar and negative is dissimilar. A pair with
 * no weight is unobserved, which is not dissimilar. The order in which a graph was built never shows in a solution.
 *
 * <p>A double stands for the decimal that it prints as, so 0.1 is one tenth, and 0.1, 0.2 and -0.3 add up to no weight.
 * A sum of more than 15 digits is rounded to the nearest double.
 */
public final class Graph {
    private static final double LARGEST_WEIGHT = 1e12;

    private final Evidence evidence;

    /** Null if no vote names an observer. */
    private final @Nullable VoteGraph votes;

    private Graph(Evidence evidence, @Nullable VoteGraph votes) {
        this.evidence = evidence;
        this.votes = votes;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The ids of all items, sorted. */
    public List<String> items() {
        return Collections.unmodifiableList(Arrays.asList(evidence.ids()));
    }

    /** The number of pairs whose weight is not 0. */
    public int pairs() {
        return evidence.graph().pairs();
    }

    Evidence evidence() {
        return evidence;
    }

    VoteGraph votes() {
        return (votes != null ? votes : VoteGraph.anonymous(evidence.graph())).under(evidence.rule());
    }

    static void requirePair(String a, String b) {
        if (Objects.requireNonNull(a, "a").equals(Objects.requireNonNull(b, "b"))) {
            throw new IllegalArgumentException("The pair (" + a + ", " + b + ") is one item: give two");
        }
    }

    static void requireWeight(String a, String b, double weight) {
        if (!(Math.abs(weight) <= LARGEST_WEIGHT)) {
            throw new IllegalArgumentException(
                    "The weight of (" + a + ", " + b + ") is " + weight + ": give a number from -1e12 to 1e12");
        }
    }

    /** Collects evidence. An item exists from its first mention. Not thread safe. */
    public static final class Builder {
        private record Vote(String a, String b, double weight, String observer) {}

        private final EvidenceBuilder evidence = new EvidenceBuilder();
        private final List<Vote> named = new ArrayList<>();
        private final Map<String, String> sources = new HashMap<>();
        private final Set<String> duplicateFree = new HashSet<>();

        private Builder() {}

        /** Declares an item, which is a cluster of one unless a pair says otherwise. */
        public Builder item(String id) {
            evidence.item(Objects.requireNonNull(id, "id"));
            return this;
        }

        /**
         * Declares an item and the source that it is from, such as a table.
         *
         * @throws IllegalArgumentException if the item already has another source
         */
        public Builder item(String id, String source) {
            item(id);
            String known = sources.putIfAbsent(id, Objects.requireNonNull(source, "source"));
            if (known != null && !known.equals(source)) {
                throw new IllegalArgumentException(
                        "The item " + id + " has two sources, " + known + " and " + source + ": give one");
            }
            return this;
        }

        /** Keeps all items of a source apart from each other, against any weight and any must-link. */
        public Builder duplicateFree(String source) {
            duplicateFree.add(Objects.requireNonNull(source, "source"));
            return this;
        }

        /** Adds the weight +1 to a pair. */
        public Builder similar(String a, String b) {
            return add(a, b, 1);
        }

        /** Adds the weight -1 to a pair. */
        public Builder dissimilar(String a, String b) {
            return add(a, b, -1);
        }

        /**
         * Adds weight to a pair. For a probability p, add {@code Math.log(p / (1 - p))}.
         *
         * @throws IllegalArgumentException if the two items are one, or the weight is not within ±1e12
         */
        public Builder add(String a, String b, double weight) {
            requirePair(a, b);
            requireWeight(a, b, weight);
            evidence.add(evidence.item(a), evidence.item(b), weight);
            return this;
        }

        /** Adds weight in an observer's name, so that {@link Solver#withLearning} can find what that observer is worth. */
        public Builder add(String a, String b, double weight, String observer) {
            requirePair(a, b);
            requireWeight(a, b, weight);
            named.add(new Vote(a, b, weight, Objects.requireNonNull(observer, "observer")));
            return item(a).item(b);
        }

        /** Keeps two items together against any weight, unless that would break a cannot-link or join two items of a duplicate-free source. */
        public Builder mustLink(String a, String b) {
            requirePair(a, b);
            evidence.mustLink(evidence.item(a), evidence.item(b));
            return this;
        }

        /** Keeps two items apart against any weight and any must-link. */
        public Builder cannotLink(String a, String b) {
            requirePair(a, b);
            evidence.cannotLink(evidence.item(a), evidence.item(b));
            return this;
        }

        /**
         * The graph so far. The builder can go on to make a later one.
         *
         * @throws IllegalStateException if no item is from a source that was called duplicate-free
         */
        public Graph build() {
            Evidence anonymous = withRule(evidence.build());
            if (named.isEmpty()) {
                return new Graph(anonymous, null);
            }
            VoteList list = new VoteList();
            SignedGraph sums = anonymous.graph();
            for (int u = 0; u < sums.items(); u++) {
                for (int slot = sums.start(u); slot < sums.end(u) && sums.neighbour(slot) < u; slot++) {
                    list.add(u, sums.neighbour(slot), "", sums.weight(slot));
                }
            }
            named.forEach(vote ->
                    list.add(anonymous.indexOf(vote.a()), anonymous.indexOf(vote.b()), vote.observer(), vote.weight()));
            VoteGraph votes = list.toGraph(anonymous.items());
            return new Graph(anonymous.withGraph(votes.weigh(EvidenceModel.AS_GIVEN)), votes);
        }

        private Evidence withRule(Evidence plain) {
            if (duplicateFree.isEmpty()) {
                return plain;
            }
            SourceRule all = SourceRule.of(plain.items(), item -> sources.get(plain.ids()[item]));
            Set<String> unknown = new TreeSet<>(duplicateFree);
            all.names().forEach(unknown::remove);
            if (!unknown.isEmpty()) {
                throw new IllegalStateException("No item is from the duplicate-free sources " + unknown
                        + ": declare some with item(id, source)");
            }
            return plain.withRule(all.only(duplicateFree));
        }
    }
}
