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

/** The best clustering and the best bound of one kernel, and the stages that found them. */
final class BestSoFar {
    /** A smaller relative gain is rounding, and must not displace an answer. */
    private static final double REAL_GAIN = 1e-13;

    private final SignedGraph graph;
    private final Granularity granularity;
    private int[] labels;
    private double cost;
    private StageName answerStage;
    private Bound bound = Bound.ZERO;
    private StageName boundStage = StageName.REDUCTION;

    /** The optimum, once exact arithmetic has established it. */
    private @Nullable BigDecimal optimum;

    private @Nullable BigDecimal exactUnit;

    BestSoFar(SignedGraph graph, int[] labels, StageName stage) {
        this.graph = graph;
        this.granularity = Granularity.of(graph);
        this.labels = labels;
        this.cost = graph.cost(labels);
        this.answerStage = stage;
    }

    /** Takes a normalized clustering if it is cheaper, and says whether it was. */
    boolean offer(int[] candidate, StageName stage) {
        if (graph.cost(candidate) >= cost * (1 - REAL_GAIN)) {
            return false;
        }
        replace(candidate, stage);
        return true;
    }

    void replace(int[] clustering, StageName stage) {
        labels = clustering;
        cost = graph.cost(clustering);
        answerStage = stage;
    }

    void offer(Bound candidate, StageName stage) {
        if (candidate.value() > bound.value()) {
            bound = candidate;
            boundStage = stage;
        }
    }

    /** Takes a proof, evaluated exactly, that this clustering is optimal. It need not be the best one here. */
    void setOptimum(int[] optimal, Proof proof, StageName stage) {
        optimum = graph.exactCost(optimal);
        bound = new Bound(Decimals.floor(optimum), proof);
        boundStage = stage;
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

    StageName answerStage() {
        return answerStage;
    }

    StageName boundStage() {
        return boundStage;
    }
}
