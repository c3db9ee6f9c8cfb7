package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.alm.PaperAlm;
import dev.coterie.core.internal.alm.PaperState;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paper's algorithm alone: a valid K is the answer whatever it costs, and nothing else is. */
final class PaperStrategy implements Strategy {
    private static final long ROUND = 20_000_000;

    private final PaperAlm alm;
    private final StageClock clock;
    private final boolean warm;
    private long work;

    PaperStrategy(SignedGraph graph, Recollection known, Context context) {
        PaperState state = known.paper();
        alm = new PaperAlm(graph, state, context.settings().seed(), context.workers(), context.deadline());
        clock = context.clock();
        warm = state != null;
    }

    @Override
    public boolean round(Gap gap) {
        long started = System.nanoTime();
        work += ROUND;
        alm.advance(ROUND, gap.incumbent());
        List<int[]> roundings = alm.takeClusterings();
        alm.validClustering()
                .ifPresentOrElse(
                        valid -> gap.replace(valid, Source.ALM),
                        () -> roundings.forEach(labels -> gap.offer(labels, Source.ALM)));
        gap.offer(alm.bound(), Source.ALM);
        clock.charge(Source.ALM, started);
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
    public Memory memory(String[] ids) {
        return new Memory(ids, List.of(), alm.state(), null, null);
    }

    @Override
    public @Nullable String failure() {
        return alm.failure().orElse(null);
    }
}
