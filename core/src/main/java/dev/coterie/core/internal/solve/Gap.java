package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.proof.Granularity;
import dev.coterie.core.internal.run.Incumbent;

/** The best clustering and the best bound of one kernel, and who found them. */
final class Gap {
    /** A smaller relative gain is rounding, and must not displace an answer. */
    private static final double REAL_GAIN = 1e-13;

    private final SignedGraph graph;
    private final Granularity granularity;
    private int[] labels;
    private double cost;
    private Source answerSource;
    private Bound bound = Bound.ZERO;
    private Source boundSource = Source.REDUCTION;

    Gap(SignedGraph graph, int[] labels, Source source) {
        this.graph = graph;
        this.granularity = Granularity.of(graph);
        this.labels = labels;
        this.cost = graph.cost(labels);
        this.answerSource = source;
    }

    /** Takes a normalized clustering if it is cheaper, and says whether it was. */
    boolean offer(int[] candidate, Source source) {
        if (graph.cost(candidate) >= cost * (1 - REAL_GAIN)) {
            return false;
        }
        replace(candidate, source);
        return true;
    }

    void replace(int[] clustering, Source source) {
        labels = clustering;
        cost = graph.cost(clustering);
        answerSource = source;
    }

    void offer(Bound candidate, Source source) {
        if (candidate.value() > bound.value()) {
            bound = candidate;
            boundSource = source;
        }
    }

    boolean closed() {
        return bound.value() >= granularity.target(cost);
    }

    Incumbent incumbent() {
        return new Incumbent(labels, cost, roundedBound(), granularity.target(cost));
    }

    int[] labels() {
        return labels;
    }

    double cost() {
        return cost;
    }

    Bound bound() {
        return bound;
    }

    double roundedBound() {
        return granularity.roundUp(bound.value());
    }

    double unit() {
        return granularity.unit();
    }

    Source answerSource() {
        return answerSource;
    }

    Source boundSource() {
        return boundSource;
    }
}
