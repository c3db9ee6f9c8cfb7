package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.alm.PaperAlm;
import dev.coterie.core.internal.alm.PaperState;
import dev.coterie.core.internal.alm.TightenedAlm;
import dev.coterie.core.internal.bound.CycleBound;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.Inequality;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.run.SolverStage;
import dev.coterie.core.internal.run.Workers;
import dev.coterie.core.internal.search.LocalSearch;
import dev.coterie.core.internal.search.ParallelSearch;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The default method: every stage works on the same gap, side by side, for the {@link Shares} of a growing budget.
 *
 * <p>The stages of a round all see the incumbent that it began with, and their findings are taken in a fixed order at
 * its end. When one proves that incumbent optimal, the others are stopped and their clusterings ignored. So the answer
 * is the same however the threads were scheduled.
 */
final class Portfolio implements Strategy {
    private static final long FIRST_BUDGET = 100_000;
    private static final long LARGEST_BUDGET = 100_000_000;

    /** A smaller round is over before another thread could wake up. */
    private static final long PARALLEL_FROM = 1_000_000;

    private final SignedGraph graph;
    private final Context context;
    private final Deadline deadline;
    private final CycleBound cycles;
    private final PaperAlm paper;
    private final TightenedAlm tightened;
    private final Map<Source, SolverStage> stages = new EnumMap<>(Source.class);
    private final Shares shares;
    private final List<Inequality> remembered;
    private final boolean warm;
    private long work;
    private @Nullable Source prover;
    private volatile boolean proven;

    Portfolio(SignedGraph graph, Recollection known, Context context) {
        this.graph = graph;
        this.context = context;
        deadline = context.deadline().orWhen(() -> proven);
        long seed = context.settings().seed();
        Workers workers = context.workers();
        PaperState paperState = known.paper();
        warm = paperState != null;
        remembered = known.inequalities();
        cycles = new CycleBound(graph, deadline, remembered);
        paper = new PaperAlm(graph, paperState, seed, workers, deadline);
        tightened = new TightenedAlm(graph, known.tightened(), seed, workers, deadline);
        stages.put(Source.CYCLES, cycles);
        stages.put(Source.ALM, paper);
        stages.put(Source.TIGHTENED, tightened);
        stages.put(Source.SEARCH, new ParallelSearch(graph, seed, workers, deadline));
        shares = new Shares(graph, cycles, paper, tightened, known);
    }

    @Override
    public boolean round(Gap gap) {
        long first = Math.max(FIRST_BUDGET, 20L * graph.pairs());
        long budget = Math.max(first, Math.min(LARGEST_BUDGET, work / 2));
        Incumbent incumbent = gap.incumbent();
        List<Shares.Share> round = shares.next(work, budget, incumbent);
        work += budget;
        List<List<int[]>> found = new ArrayList<>();
        round.forEach(share -> found.add(new ArrayList<>()));
        Workers workers = budget < PARALLEL_FROM ? Workers.inline() : context.workers();
        workers.forEach(round.size(), i -> advance(round.get(i), incumbent, found.get(i)));
        for (int i = 0; i < round.size(); i++) {
            Source source = round.get(i).source();
            SolverStage stage = stage(source);
            gap.offer(stage.bound(), stage.bound().proof() instanceof Proof.Branch ? Source.BRANCHING : source);
            for (int[] labels : proven ? List.<int[]>of() : found.get(i)) {
                gap.offer(Ties.keepPrevious(graph, gap.labels(), labels), source);
            }
        }
        prover = gap.closed() ? gap.boundSource() : null;
        boolean spent =
                gap.cost() == incumbent.cost() && stages.values().stream().allMatch(SolverStage::exhausted);
        return !gap.closed() && !spent;
    }

    private void advance(Shares.Share share, Incumbent incumbent, List<int[]> found) {
        if (deadline.expired()) {
            return;
        }
        long started = System.nanoTime();
        SolverStage stage = stage(share.source());
        stage.advance(share.work(), incumbent);
        if (stage.bound().value() >= incumbent.target()) {
            proven = true;
        } else {
            for (int[] labels : stage.takeClusterings()) {
                boolean rough = share.source() != Source.SEARCH;
                found.add(
                        rough
                                ? LocalSearch.polish(
                                        graph, labels, context.settings().seed(), deadline)
                                : labels);
            }
        }
        context.clock().charge(share.source(), started);
    }

    private SolverStage stage(Source source) {
        return Objects.requireNonNull(stages.get(source));
    }

    @Override
    public long work() {
        return work;
    }

    @Override
    public AlmReport report() {
        return new AlmReport(paper.lambda(), paper.rank(), warm, paper.steps(), tightened.steps());
    }

    @Override
    public Memory memory(String[] ids) {
        Proof proof = cycles.bound().proof();
        while (proof instanceof Proof.Branch branch) {
            proof = branch.split();
        }
        boolean packed = proof instanceof Proof.Dual && cycles.bound().value() > 0;
        List<Inequality> inequalities = packed ? ((Proof.Dual) proof).inequalities() : remembered;
        return new Memory(ids, inequalities, paper.state(), tightened.state(), prover);
    }
}
