package dev.coterie.bench.internal.experiment;

import dev.coterie.bench.internal.alm.Planted;
import dev.coterie.core.Method;
import dev.coterie.core.Status;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveListener;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.core.internal.solve.WarmStart;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;

/** A method in the experiments. */
enum Contender {
    PAPER,
    AUTO,
    SPECTRAL_ZERO,
    SPECTRAL_RANDOM;

    /** The default method stops after this many of the engine's rounds, which are counted in work and not in time. */
    private static final int ROUNDS = 9;

    /**
     * @param recovered the answer is exactly the planted clustering
     * @param proven the answer, planted or not, is proven optimal
     */
    record Outcome(boolean recovered, boolean proven) {}

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean proves() {
        return this == PAPER || this == AUTO;
    }

    Outcome run(PlantedPartition model, long seed) {
        SignedGraph graph = model.graph(seed);
        if (!proves()) {
            int[] labels = Spectral.cluster(graph, model.items() / model.clusterSize(), this == SPECTRAL_RANDOM, seed);
            return new Outcome(Arrays.equals(labels, model.truth()), false);
        }
        SolveSettings settings = SolveSettings.defaults()
                .withMethod(this == PAPER ? Method.PAPER : Method.AUTO)
                .withTimeLimit(Duration.ofDays(1));
        SolveListener limit = this == PAPER ? SolveListener.NONE : new RoundLimit();
        SolveResult result = GraphSolver.solve(Planted.evidence(graph), settings, WarmStart.COLD, limit);
        return new Outcome(
                result.status() != Status.FAILED && Arrays.equals(result.labels(), model.truth()),
                result.status() == Status.OPTIMAL);
    }

    private static final class RoundLimit implements SolveListener {
        private int begun;
        private volatile boolean over;

        @Override
        public void progress(double cost, double bound) {
            over = ++begun > ROUNDS;
        }

        @Override
        public boolean cancelled() {
            return over;
        }
    }
}
