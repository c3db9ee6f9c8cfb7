package dev.coterie.core.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.BranchDecision;
import dev.coterie.core.internal.proof.ExactPrices;
import dev.coterie.core.internal.proof.Inequality;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Incumbent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Drives the stage alone, with no search beside it. The target is always a relative gap of 1e-6, so whole weights
 * get no help from rounding up.
 */
final class Attempt {
    private static final long MOST_WORK = 2_000_000_000L;

    private final SignedGraph graph;
    private final CycleBound stage;
    private int[] labels;
    private long work;

    Attempt(SignedGraph graph, int[] labels, List<Inequality> start, Deadline deadline) {
        this.graph = graph;
        this.labels = labels;
        stage = new CycleBound(graph, deadline, start);
    }

    static Attempt from(SignedGraph graph, int[] labels) {
        return new Attempt(graph, labels, List.of(), Deadline.never());
    }

    static Attempt fromSingletons(SignedGraph graph) {
        return from(graph, Labels.singletons(graph.items()));
    }

    /** One round, after which the bound must not have fallen and its proof must bear it out. */
    Attempt advance(long budget) {
        double before = bound();
        stage.advance(budget, new Incumbent(labels, cost(), before, target()));
        work += budget;
        for (int[] found : stage.takeClusterings()) {
            assertThat(graph.cost(found)).isLessThan(cost());
            labels = Labels.normalize(found);
        }
        assertThat(bound()).isGreaterThanOrEqualTo(before);
        assertThat(new BigDecimal(bound()))
                .isLessThanOrEqualTo(valueOf(proof(), List.of()).max(BigDecimal.ZERO));
        return this;
    }

    Attempt finish() {
        return narrowTo(0);
    }

    Attempt narrowTo(double gap) {
        while (!stage.exhausted() && bound() < cost() - gap && work < MOST_WORK) {
            advance(Math.max(20_000, work / 2));
        }
        return this;
    }

    private BigDecimal valueOf(Proof proof, List<BranchDecision> decisions) {
        if (!(proof instanceof Proof.Branch branch)) {
            return new ExactPrices(graph, ((Proof.Dual) proof).inequalities(), decisions).bound();
        }
        List<BranchDecision> joined = new ArrayList<>(decisions);
        joined.add(new BranchDecision(branch.u(), branch.v(), true));
        List<BranchDecision> split = new ArrayList<>(decisions);
        split.add(new BranchDecision(branch.u(), branch.v(), false));
        return valueOf(branch.joined(), joined).min(valueOf(branch.split(), split));
    }

    int[] labels() {
        return labels;
    }

    double cost() {
        return graph.cost(labels);
    }

    double target() {
        return cost() * (1 - 1e-6);
    }

    double bound() {
        return stage.bound().value();
    }

    Proof proof() {
        return stage.bound().proof();
    }

    /** Of a proof that does not branch. */
    List<Inequality> inequalities() {
        return ((Proof.Dual) proof()).inequalities();
    }

    long work() {
        return work;
    }
}
