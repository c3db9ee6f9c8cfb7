package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.alm.PaperAlm;
import dev.coterie.core.internal.alm.PaperState;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paper's algorithm alone: a valid K is the answer whatever it costs, and nothing else is. */
final class PaperStrategy implements KernelStrategy {
    private static final long ROUND = 20_000_000;

    private final PaperAlm alm;
    private final StageClock clock;
    private final boolean warm;
    private long work;

    PaperStrategy(SignedGraph graph, KernelWarmStart earlier, SolveContext context) {
        PaperState state = earlier.paper();
        alm = new PaperAlm(graph, state, context.settings().seed(), context.workers(), context.deadline());
        clock = context.clock();
        warm = state != null;
    }

    @Override
    public boolean round(BestSoFar best) {
        long started = System.nanoTime();
        work += ROUND;
        alm.advance(ROUND, best.incumbent());
        List<int[]> roundings = alm.takeClusterings();
        alm.validClustering()
                .ifPresentOrElse(
                        valid -> best.replace(valid, StageName.ALM),
                        () -> roundings.forEach(labels -> best.offer(labels, StageName.ALM)));
        best.offer(alm.bound(), StageName.ALM);
        clock.charge(StageName.ALM, started);
        return !alm.exhausted();
    }

    @Override
    public long work() {
        return work;
    }

    @Override
    public AlmReport report() {
        return new AlmReport(alm.lambda(), alm.rank(), warm, alm.steps(), 0);
    }

    @Override
    public WarmState warmState(String[] ids) {
        return new WarmState(ids, List.of(), alm.state(), null, null);
    }

    @Override
    public @Nullable String failure() {
        return alm.failure().orElse(null);
    }
}
