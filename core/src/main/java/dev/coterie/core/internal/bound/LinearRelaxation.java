package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.branchcut.CutPool;
import dev.coterie.core.internal.branchcut.CutRow;
import dev.coterie.core.internal.proof.BranchDecision;
import dev.coterie.core.internal.proof.Inequality;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The linear program over a pool of cuts, solved by the proximal method of multipliers.
 *
 * <p>With x[e] in [0, 1] the extent to which pair e is split and the cuts written as Ax >= b, the program minimises
 * w·x. Each iteration adds |x - x0|^2 / 2t to it, where x0 is the last point. That makes the dual smooth: amounts y
 * give the point x = clip(x0 - t (w - A'y)), and coordinate ascent on y (Hildreth's method) cannot get stuck as it
 * does on the plain dual. Any y >= 0 is a bound, so the iteration may stop anywhere.
 *
 * <p>Points are stored less 1/2, which makes the two ends of the range symmetric.
 */
final class LinearRelaxation {
    /** How far outside the range an unclipped value is kept. Far enough never to return, near enough to be exact. */
    private static final double FAR = 1e4;

    private static final int SWEEPS_PER_ITERATION = 3;
    private static final double STEP_GROWTH = 1.02;
    private static final int MOST_CUTS = 1_000_000;

    private final PairTable table;
    private final WorkBudget budget;
    private final SplittableRandom random = new SplittableRandom(1);
    private final CutPool pool = new CutPool();

    private double[] point = {};
    private double[] unclipped = {};
    private double[] splitPrice = {};
    private double[] joinPrice = {};
    private double[] spent = {};
    private int known;
    private int[] active = {};
    private int activeCount;
    private boolean[] isActive = {};

    private double step;
    private double leastStep;
    private double greatestStep;
    private double value;
    private double pairSlack;
    private double cutSlack;

    /** The pairs that the decisions of the current leaf fix. */
    private int[] decided = {};

    LinearRelaxation(PairTable table, WorkBudget budget) {
        this.table = table;
        this.budget = budget;
        admitNewPairs();
    }

    /** What is needed to go on from where a solve stopped, besides its packing. */
    record Point(int[] pairs, float[] values, double step) {
        Point withoutValues() {
            return new Point(new int[0], new float[0], step);
        }
    }

    /** Starts from a packing and the clustering that it is meant to prove. */
    void start(Packing packing, int[] labels, double cost) {
        load(packing);
        for (int i = 0; i < activeCount; i++) {
            int pair = active[i];
            point[pair] = table.joins(labels, pair) ? -0.5 : 0.5;
        }
        step = Math.max(1, packing.size()) / cost;
        leastStep = 1e-2 / cost;
        greatestStep = 1e9 * step;
    }

    /** Goes back to an earlier state, under decisions on pairs that have numbers. */
    void restore(Packing packing, Point saved, List<BranchDecision> decisions) {
        for (int pair : decided) {
            resetPrices(pair);
        }
        decided = new int[decisions.size()];
        for (int i = 0; i < decided.length; i++) {
            BranchDecision decision = decisions.get(i);
            decided[i] = table.find(decision.u(), decision.v());
            (decision.joined() ? splitPrice : joinPrice)[decided[i]] = Double.POSITIVE_INFINITY;
        }
        load(packing);
        for (int i = 0; i < saved.pairs.length; i++) {
            if (isActive[saved.pairs[i]] || table.weight(saved.pairs[i]) == 0) {
                point[saved.pairs[i]] = saved.values[i];
            }
        }
        step = saved.step;
    }

    Point save() {
        float[] values = new float[activeCount];
        for (int i = 0; i < activeCount; i++) {
            values[i] = (float) point[active[i]];
        }
        return new Point(Arrays.copyOf(active, activeCount), values, step);
    }

    private void load(Packing packing) {
        pool.clear();
        for (int index = 0; index < packing.size(); index++) {
            pool.add(packing.cut(index), packing.amount(index));
        }
        commit();
    }

    /** The extent to which a pair is split, from 0 to 1. */
    double split(int pair) {
        return pair < known ? point[pair] + 0.5 : 1;
    }

    /** The share of a pair's weight that is spent, from 0 to 1. The pair must have a weight. */
    double usedShare(int pair) {
        return pair < known ? Math.max(0, Math.min(1, spent[pair] / table.weight(pair))) : 0;
    }

    /** Adds a cut, which takes effect at the next {@link #commit}. Says whether it is new. */
    boolean add(CutRow cut) {
        budget.spend(100 + 25L * cut.pairs().length);
        return pool.add(cut, 0);
    }

    void dropIdleCuts() {
        pool.dropIdle();
    }

    /** Lays the pool out for sweeping, and recomputes what the iterations only track. */
    void commit() {
        admitNewPairs();
        pool.shuffle(random);
        pool.layOut();
        int before = activeCount;
        for (int i = 0; i < before; i++) {
            isActive[active[i]] = false;
            spent[active[i]] = 0;
        }
        for (int pair : decided) {
            isActive[pair] = true;
        }
        pool.markPairs(isActive);
        pool.addAmounts(spent, 1);
        activeCount = 0;
        for (int pair = 0; pair < known; pair++) {
            if (isActive[pair]) {
                active[activeCount++] = pair;
            } else if (table.weight(pair) != 0) {
                point[pair] = table.weight(pair) > 0 ? -0.5 : 0.5;
            }
        }
        budget.spend(40L * pool.size() + 4L * pool.terms() + 3L * known);
    }

    /** One proximal step, solved roughly. */
    void iterate() {
        for (int i = 0; i < activeCount; i++) {
            unclipped[active[i]] = pushed(active[i]);
        }
        for (int sweep = 0; sweep < SWEEPS_PER_ITERATION; sweep++) {
            cutSlack = pool.sweep(unclipped, step, 1);
        }
        value = pool.earnings();
        pairSlack = 0;
        for (int i = 0; i < activeCount; i++) {
            int pair = active[i];
            spent[pair] += (unclipped[pair] - pushed(pair)) / step;
            point[pair] = CutPool.clip(unclipped[pair]);
            double split = splitPrice[pair] - spent[pair];
            double join = joinPrice[pair];
            value += split < join ? split : join;
            if (Math.abs(unclipped[pair]) < 0.5) {
                pairSlack += Math.abs(split - join) * (0.5 + Math.copySign(1, split - join) * point[pair]);
            }
        }
        // A long step settles the pairs and a short one the cuts. Both slacks are in units of cost.
        step = 2 * pairSlack > cutSlack
                ? Math.min(greatestStep, step * STEP_GROWTH)
                : Math.max(leastStep, step / STEP_GROWTH);
        budget.spend(iterationWork());
    }

    long iterationWork() {
        return SWEEPS_PER_ITERATION * (8L * pool.size() + 2L * pool.terms()) + 10L * activeCount + 50;
    }

    private double pushed(int pair) {
        double pushed = point[pair] - step * (splitPrice[pair] - joinPrice[pair] - spent[pair]);
        return pushed > FAR ? FAR : pushed < -FAR ? -FAR : pushed;
    }

    /** The bound that the present amounts give. */
    double value() {
        return value;
    }

    /** About how much the value falls short of the optimum over the pool. */
    double slack() {
        return pairSlack + cutSlack;
    }

    Packing packing() {
        budget.spend(5L * pool.size());
        return Packing.ofPositive(pool.size(), pool::cut, pool::amount, value);
    }

    /** A random 2-partition inequality with an amount, unless those are rare. */
    Inequality.@Nullable TwoPartition sampleTwoPartition(SplittableRandom source) {
        for (int tries = 0; tries < 8 && pool.size() > 0; tries++) {
            int index = source.nextInt(pool.size());
            if (pool.amount(index) > 0 && pool.cut(index).inequality() instanceof Inequality.TwoPartition sides) {
                return sides;
            }
        }
        return null;
    }

    int cuts() {
        return pool.size();
    }

    boolean hasRoom() {
        return pool.size() < Math.max(MOST_CUTS, table.graph().pairs());
    }

    private void admitNewPairs() {
        if (point.length < table.count()) {
            int capacity = table.capacity();
            point = Arrays.copyOf(point, capacity);
            unclipped = Arrays.copyOf(unclipped, capacity);
            splitPrice = Arrays.copyOf(splitPrice, capacity);
            joinPrice = Arrays.copyOf(joinPrice, capacity);
            spent = Arrays.copyOf(spent, capacity);
            active = Arrays.copyOf(active, capacity);
            isActive = Arrays.copyOf(isActive, capacity);
        }
        for (; known < table.count(); known++) {
            point[known] = table.weight(known) > 0 ? -0.5 : 0.5;
            resetPrices(known);
        }
    }

    private void resetPrices(int pair) {
        splitPrice[pair] = Math.max(0, table.weight(pair));
        joinPrice[pair] = Math.max(0, -table.weight(pair));
    }
}
