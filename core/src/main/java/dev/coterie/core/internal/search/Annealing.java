package dev.coterie.core.internal.search;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One resumable run of simulated annealing on a level.
 *
 * <p>Temperatures come from the losses of the items' cheapest moves at the start, so they suit any scale of weights.
 * They fall geometrically with the work done, and so a run takes the work it was allotted however costly its moves.
 */
final class Annealing implements SearchAttempt {
    private static final int SAMPLE = 256;
    private static final int ITEMS_PER_STEP = 512;
    /** The last temperature, as a share of a low margin: about one such move in 4,000 is still taken. */
    private static final double FROZEN = 0.12;
    // The first temperature at a heat of 0 and of 1, as a share of a middling and of a high margin.
    private static final double TEPID = 0.12;
    private static final double MOLTEN = 2;

    private final MetropolisWalk walk;
    private final WorkCounter counter;
    private final int items;
    private final double hot;
    private final double logCooling;
    private final long allotted;
    private final int[] best;
    private double bestRise = Double.POSITIVE_INFINITY;
    private double temperature;
    private long done;
    private int next;

    /**
     * @param start normalized labels at or near a local optimum
     * @param heat from 0, which moves only weakly held items, to 1, which breaks up most clusters
     * @param sweeps the length of the run, in typical passes over the level
     */
    Annealing(
            SearchGraph level, int[] start, double heat, double sweeps, SplittableRandom random, WorkCounter counter) {
        this.counter = counter;
        items = level.items();
        double[] margins = margins(level, start, random, counter);
        hot = margins[(int) ((0.4 + 0.4 * heat) * margins.length)] * TEPID * StrictMath.pow(MOLTEN / TEPID, heat);
        logCooling = StrictMath.log(Math.min(0.5, FROZEN * margins[margins.length / 10] / hot));
        walk = MetropolisWalk.from(level, start, random.nextLong());
        counter.spend(2L * level.slots());
        allotted = 1 + (long) (sweeps * MetropolisWalk.sweepWork(level, start));
        best = start.clone();
    }

    /** A sorted sample of the positive margins. Never empty. */
    private static double[] margins(SearchGraph level, int[] labels, SplittableRandom random, WorkCounter counter) {
        MutableClustering partition = new MutableClustering(level, labels);
        int stride = 1 + level.items() / SAMPLE;
        double[] margins = new double[SAMPLE];
        int count = 0;
        for (int item = random.nextInt(stride); item < level.items(); item += stride) {
            double margin = partition.margin(item, partition.cheapestMove(item));
            if (margin > level.slack()[item]) {
                margins[count++] = margin;
            }
            counter.spend(60 + 3L * level.degree(item));
        }
        if (count == 0) {
            return new double[] {Arrays.stream(level.weights()).reduce(Double.MIN_NORMAL, Math::max)};
        }
        Arrays.sort(margins, 0, count);
        return Arrays.copyOf(margins, count);
    }

    @Override
    public boolean advance(long until) {
        while (done < allotted && counter.spent() < until) {
            if (next == 0) {
                temperature = hot * StrictMath.exp(logCooling * done / allotted);
            }
            int end = Math.min(items, next + ITEMS_PER_STEP);
            long work = 60 + walk.visit(next, end, temperature);
            done += work;
            next = end % items;
            // Early on, the lowest cost is merely that of the start, not yet left behind.
            if ((done >= allotted || (next == 0 && 2 * done > allotted)) && walk.rise() < bestRise) {
                bestRise = walk.rise();
                System.arraycopy(walk.labels(), 0, best, 0, items);
            }
            counter.spend(work);
        }
        return done >= allotted;
    }

    /** The best labels of the run's second half. */
    @Override
    public int[] result() {
        return best;
    }
}
