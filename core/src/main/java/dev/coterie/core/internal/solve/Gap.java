package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.proof.Granularity;
import dev.coterie.core.internal.proof.Optimality;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.run.Incumbent;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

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

    /** The optimum, once exact arithmetic has established it. */
    private @Nullable BigDecimal optimum;

    private @Nullable BigDecimal exactUnit;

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

    /** Takes a proof, evaluated exactly, that this clustering is optimal. It need not be the gap's own. */
    void settle(int[] optimal, Proof proof, Source source) {
        optimum = graph.exactCost(optimal);
        bound = new Bound(Decimals.floor(optimum), proof);
        boundSource = source;
    }

    /** Whether the floating-point stages have done all that they can. */
    boolean closed() {
        return bound.value() >= granularity.target(cost);
    }

    boolean proven() {
        return Optimality.proves(exactBound(), graph.exactCost(labels));
    }

    BigDecimal exactBound() {
        if (optimum != null) {
            return optimum;
        }
        return bound.value() == 0 ? BigDecimal.ZERO : Optimality.roundUp(new BigDecimal(roundedBound()), exactUnit());
    }

    BigDecimal exactUnit() {
        if (exactUnit == null) {
            exactUnit = Optimality.unit(graph);
        }
        return exactUnit;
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
