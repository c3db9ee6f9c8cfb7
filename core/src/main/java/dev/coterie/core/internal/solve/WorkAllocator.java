package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.run.SolverStage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Divides each round's work among a kernel's stages, from the graph's shape and the progress so far.
 *
 * <p>A round holds two budgets. One goes to the search while it keeps finding gains, and the bounds take most of it over
 * once it does not. Among the bounds, the higher one gets the most, unless the other is catching up.
 */
final class WorkAllocator {
    record Share(StageName stage, long work) {}

    /** Most kernels close by cycles within this much work, before the other stages are worth setting up. */
    private static final long CYCLES_ALONE = 1_000_000;

    /** From this many pairs, the first packing of cycles would keep the search's largest gains waiting for long. */
    private static final int SEARCH_FIRST = 100_000;

    /** The search's first trials end within about this much work for each pair. */
    private static final long FIRST_TRIALS = 100;

    /** Up to this many matrix entries for each observed pair, the tightened program's dense steps are competitive. */
    private static final int DENSE = 40;

    /** The search has had a fair try after this much work for each pair, with no gain in the last three quarters. */
    private static final long FAIR_SEARCH = 50_000;

    /** A relative gap that cycles have not brought below this, after so much work, is likely beyond them. */
    private static final double WIDE = 0.1;

    private static final long WIDE_AFTER = 30_000_000;
    private static final double LEAST = 0.06;

    private final SignedGraph graph;
    private final SolverStage paper;
    private final BoundStage cycles;
    private final BoundStage tightened;
    private final boolean dense;
    private final boolean cold;
    private final @Nullable StageName prover;
    private double cost = Double.POSITIVE_INFINITY;
    private long lastGain;

    WorkAllocator(
            SignedGraph graph, SolverStage cycles, SolverStage paper, SolverStage tightened, KernelWarmStart earlier) {
        prover = earlier.prover();
        cold = earlier.overlaps().isEmpty();
        this.graph = graph;
        this.paper = paper;
        this.cycles = new BoundStage(cycles);
        this.tightened = new BoundStage(tightened);
        dense = (long) graph.items() * graph.items() <= (long) DENSE * graph.pairs();
    }

    /** The shares of the round that follows {@code work}, the likeliest to close the gap first. */
    List<Share> next(long work, long budget, Incumbent incumbent) {
        boolean improved = incumbent.cost() < cost;
        cost = incumbent.cost();
        lastGain = improved ? work : lastGain;
        if (work == 0 && (prover == StageName.TIGHTENED || prover == StageName.CYCLES)) {
            // After a small change it usually closes the gap again at once, and sooner with the cores to itself.
            return List.of(new Share(prover, budget));
        }
        if (cold && !dense && graph.pairs() >= SEARCH_FIRST && work < FIRST_TRIALS * graph.pairs()) {
            return List.of(new Share(StageName.SEARCH, 2 * budget));
        }
        if (work + budget <= CYCLES_ALONE) {
            return List.of(new Share(StageName.CYCLES, budget));
        }
        double gap = 1 - incumbent.bound() / cost;
        double cube = Math.pow(graph.items(), 3);
        boolean tighten = dense || (work > cube / 10 && (gap > 0.02 || cycles.stage.exhausted()));
        double forCycles = cycles.weight(tightened, improved);
        double forTightened = tighten ? tightened.weight(cycles, improved) : 0;
        if (dense && gap > WIDE && work > WIDE_AFTER && !tightened.stage.exhausted()) {
            // Cycles are weak on dense noise, while the tightened program shows nothing until its first check.
            forTightened = 1;
            forCycles = Math.min(forCycles, 0.2);
        }
        double forPaper = paper.exhausted() ? 0 : gap > WIDE ? 1 : 0.25;
        boolean stale = work > Math.max(4 * lastGain, Math.max(1_000_000_000, FAIR_SEARCH * graph.pairs()));
        double scale = (stale ? 1.7 : 1) / Math.max(LEAST, forCycles + forTightened + forPaper);

        List<Share> shares = new ArrayList<>();
        long left = 2 * budget;
        left -= add(shares, StageName.TIGHTENED, budget, forTightened * scale);
        left -= add(shares, StageName.CYCLES, budget, forCycles * scale);
        left -= add(shares, StageName.ALM, budget, forPaper * scale);
        shares.add(new Share(StageName.SEARCH, left));
        return shares;
    }

    /** No stage but the search gets more than one budget, since the others may not be able to use a second core. */
    private static long add(List<Share> shares, StageName stage, long budget, double share) {
        long work = (long) (budget * Math.min(1, share));
        if (work > 0) {
            shares.add(new Share(stage, work));
        }
        return work;
    }

    /** A stage that competes to give the highest bound. */
    private static final class BoundStage {
        /** A bound that would draw level within this many rounds, at its last round's pace, is catching up. */
        private static final int HORIZON = 30;

        private final SolverStage stage;
        private double before;
        private double weight = 1;

        BoundStage(SolverStage stage) {
            this.stage = stage;
        }

        double weight(BoundStage other, boolean improved) {
            double now = stage.bound().value();
            boolean contending =
                    now + HORIZON * (now - before) >= other.stage.bound().value();
            weight = contending ? 1 : Math.max(LEAST, weight * (now > 0 ? 0.8 : 0.93));
            before = now;
            return stage.exhausted() && !improved ? 0 : weight;
        }
    }
}
