package dev.coterie.bench.internal.quality;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveListener;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.core.internal.solve.WarmStart;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** Runs of the default method, as these benchmarks need them. */
final class Runs {
    private Runs() {}

    static SolveSettings within(double seconds) {
        return SolveSettings.defaults().withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
    }

    /** Solves until the cost is at most {@code target}. The solver itself never learns the target. */
    static SolveResult until(double target, Evidence evidence, SolveSettings settings) {
        return GraphSolver.solve(evidence, settings, WarmStart.COLD, new SolveListener() {
            private volatile boolean reached;

            @Override
            public boolean cancelled() {
                return reached;
            }

            @Override
            public void progress(double cost, double bound) {
                reached = cost <= target;
            }
        });
    }

    static double seconds(SolveResult result) {
        return result.time().toNanos() / 1e9;
    }

    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Names the items of a generated graph so that they keep their order. */
    static Evidence named(SignedGraph graph) {
        String[] ids = new String[graph.items()];
        Arrays.setAll(ids, item -> Long.toString(10_000_000_000L + item));
        return new Evidence(ids, graph, List.of(), List.of());
    }
}
