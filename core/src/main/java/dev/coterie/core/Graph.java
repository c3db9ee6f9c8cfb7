package dev.coterie.core;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.EvidenceBuilder;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.VoteGraph;
import dev.coterie.core.internal.learn.VoteList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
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
        return votes != null ? votes : VoteGraph.anonymous(evidence.graph());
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

        private Builder() {}

        /** Declares an item, which is a cluster of one unless a pair says otherwise. */
        public Builder item(String id) {
            evidence.item(Objects.requireNonNull(id, "id"));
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

        /** Keeps two items together against any weight, unless that would break a cannot-link. */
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

        /** The graph so far. The builder can go on to make a later one. */
        public Graph build() {
            Evidence anonymous = evidence.build();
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
    }
}
