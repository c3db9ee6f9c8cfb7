package dev.coterie.core.internal.alm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.BranchDecision;
import dev.coterie.core.internal.proof.DualValue;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.proof.SemidefiniteMatrix;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.run.SolverStage;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Drives a single stage as the engine would, and checks its matrices with another library's Cholesky. */
final class Rounds {
    private Rounds() {}

    /** With whole weights, a gap under 1 is a proof. */
    static Incumbent incumbent(SignedGraph graph, int[] labels, double bound) {
        double cost = graph.cost(labels);
        boolean whole = graph.penalty() % 1 == 0;
        for (double weight : graph.weights()) {
            whole &= weight % 1 == 0;
        }
        return new Incumbent(Labels.normalize(labels), cost, bound, whole ? cost - 0.999 : cost * (1 - 1e-6));
    }

    static Incumbent run(SignedGraph graph, SolverStage stage) {
        return run(graph, stage, Labels.singletons(graph.items()));
    }

    static Incumbent run(SignedGraph graph, SolverStage stage, int[] start) {
        Incumbent best = incumbent(graph, start, 0);
        for (int round = 0; round < 2000 && !stage.exhausted(); round++) {
            stage.advance(5_000_000, best);
            int[] labels = best.labels();
            for (int[] offered : stage.takeClusterings()) {
                labels = graph.cost(offered) < graph.cost(labels) ? offered : labels;
            }
            best = incumbent(graph, labels, stage.bound().value());
        }
        assertThat(stage.exhausted()).as("the stage ends").isTrue();
        assertThat(recheck(graph, stage.bound().proof(), List.of()))
                .isGreaterThanOrEqualTo(best.bound() - 1e-9 * best.bound());
        return best;
    }

    static boolean proven(Incumbent incumbent) {
        return incumbent.bound() >= incumbent.target();
    }

    static int[] bestClustering(SignedGraph graph) {
        int[][] best = {new int[graph.items()]};
        BruteForce.forEachClustering(graph.items(), labels -> {
            if (graph.cost(labels) < graph.cost(best[0])) {
                best[0] = labels.clone();
            }
        });
        return best[0];
    }

    /** What a proof is worth, from its leaves alone. */
    static double recheck(SignedGraph graph, Proof proof, List<BranchDecision> decisions) {
        if (proof instanceof Proof.Branch branch) {
            return Math.min(
                    recheck(graph, branch.joined(), with(decisions, new BranchDecision(branch.u(), branch.v(), true))),
                    recheck(graph, branch.split(), with(decisions, new BranchDecision(branch.u(), branch.v(), false))));
        }
        Proof.Dual dual = (Proof.Dual) proof;
        if (dual.matrix() != null) {
            assertSemidefinite(dual.matrix().rows());
        }
        return DualValue.of(graph, dual, decisions);
    }

    private static List<BranchDecision> with(List<BranchDecision> decisions, BranchDecision last) {
        return Stream.concat(decisions.stream(), Stream.of(last)).toList();
    }

    private static void assertSemidefinite(double[][] rows) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows.length, rows.length);
        double trace = 0;
        for (int u = 0; u < rows.length; u++) {
            trace += rows[u][u];
            for (int v = 0; v <= u; v++) {
                matrix.set(u, v, rows[u][v]);
                matrix.set(v, u, rows[u][v]);
            }
        }
        for (int u = 0; u < rows.length; u++) {
            matrix.add(u, u, -SemidefiniteMatrix.checkerMargin(rows.length, trace));
        }
        assertThat(DecompositionFactory_DDRM.chol(true).decompose(matrix))
                .as("S is semidefinite")
                .isTrue();
    }
}
