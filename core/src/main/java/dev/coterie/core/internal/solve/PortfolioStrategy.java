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
 * The default method: every stage works on the same gap, side by side, for its share of a growing budget, as the {@link WorkAllocator} decides.
 *
 * <p>The stages of a round all see the incumbent that it began with, and their findings are taken in a fixed order at
 * its end. When one proves that incumbent optimal, the others are stopped and their clusterings ignored. So the answer
 * is the same however the threads were scheduled.
 */
final class PortfolioStrategy implements KernelStrategy {
    private static final long FIRST_BUDGET = 100_000;
    private static final long LARGEST_BUDGET = 100_000_000;

    /** A smaller round is over before another thread could wake up. */
    private static final long PARALLEL_FROM = 1_000_000;

    private final SignedGraph graph;
    private final SolveContext context;
    private final Deadline deadline;
    private final CycleBound cycles;
    private final PaperAlm paper;
    private final TightenedAlm tightened;
    private final Map<StageName, SolverStage> stages = new EnumMap<>(StageName.class);
    private final WorkAllocator allocator;
    private final List<Inequality> earlierInequalities;
    private final boolean warm;
    private long work;
    private @Nullable StageName prover;
    private volatile boolean proven;

    PortfolioStrategy(SignedGraph graph, KernelWarmStart earlier, SolveContext context) {
        this.graph = graph;
        this.context = context;
        deadline = context.deadline().orWhen(() -> proven);
        long seed = context.settings().seed();
        Workers workers = context.workers();
        PaperState paperState = earlier.paper();
        warm = paperState != null;
        earlierInequalities = earlier.inequalities();
        cycles = new CycleBound(graph, deadline, earlierInequalities);
        paper = new PaperAlm(graph, paperState, seed, workers, deadline);
        tightened = new TightenedAlm(graph, earlier.tightened(), seed, workers, deadline);
        stages.put(StageName.CYCLES, cycles);
        stages.put(StageName.ALM, paper);
        stages.put(StageName.TIGHTENED, tightened);
        stages.put(StageName.SEARCH, new ParallelSearch(graph, seed, workers, deadline));
        allocator = new WorkAllocator(graph, cycles, paper, tightened, earlier);
    }

    @Override
    public boolean round(BestSoFar best) {
        long first = Math.max(FIRST_BUDGET, 20L * graph.pairs());
        long budget = Math.max(first, Math.min(LARGEST_BUDGET, work / 2));
        Incumbent incumbent = best.incumbent();
        List<WorkAllocator.Share> round = allocator.next(work, budget, incumbent);
        work += budget;
        List<List<int[]>> found = new ArrayList<>();
        round.forEach(share -> found.add(new ArrayList<>()));
        Workers workers = budget < PARALLEL_FROM ? Workers.inline() : context.workers();
        workers.forEach(round.size(), i -> advance(round.get(i), incumbent, found.get(i)));
        for (int i = 0; i < round.size(); i++) {
            StageName name = round.get(i).stage();
            SolverStage stage = stage(name);
            best.offer(stage.bound(), stage.bound().proof() instanceof Proof.Branch ? StageName.BRANCHING : name);
            for (int[] labels : proven ? List.<int[]>of() : found.get(i)) {
                best.offer(TieBreaker.keepPrevious(graph, best.labels(), labels), name);
            }
        }
        prover = best.closed() ? best.boundStage() : null;
        boolean spent =
                best.cost() == incumbent.cost() && stages.values().stream().allMatch(SolverStage::exhausted);
        return !best.closed() && !spent;
    }

    private void advance(WorkAllocator.Share share, Incumbent incumbent, List<int[]> found) {
        if (deadline.expired()) {
            return;
        }
        long started = System.nanoTime();
        SolverStage stage = stage(share.stage());
        stage.advance(share.work(), incumbent);
        if (stage.bound().value() >= incumbent.target()) {
            proven = true;
        } else {
            for (int[] labels : stage.takeClusterings()) {
                boolean rough = share.stage() != StageName.SEARCH;
                found.add(
                        rough
                                ? LocalSearch.polish(
                                        graph, labels, context.settings().seed(), deadline)
                                : labels);
            }
        }
        context.clock().charge(share.stage(), started);
    }

    private SolverStage stage(StageName name) {
        return Objects.requireNonNull(stages.get(name));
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
    public WarmState warmState(String[] ids) {
        Proof proof = cycles.bound().proof();
        while (proof instanceof Proof.Branch branch) {
            proof = branch.split();
        }
        boolean packed = proof instanceof Proof.Dual && cycles.bound().value() > 0;
        List<Inequality> inequalities = packed ? ((Proof.Dual) proof).inequalities() : earlierInequalities;
        return new WarmState(ids, inequalities, paper.state(), tightened.state(), prover);
    }
}
