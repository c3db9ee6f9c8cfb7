package dev.coterie.core.internal.bound;

/** Raises the bound of one subproblem in rounds: iterate on the relaxation, drop idle cuts, add violated ones. */
final class CuttingPlanes {
    private static final int ITERATIONS = 5;
    private static final double TOLL = 0.01;
    private static final int STARS_FROM = 5;
    private static final double SEP = 2;
    private static final double STARTOL = 0.03;

    private final PairTable table;
    private final Relaxation relaxation;
    private final Meter meter;
    private final CycleSeparator cycles;
    private final PartitionSeparator partitions;
    private Packing best;
    private int iteration;
    private int rounds;
    private final boolean dense;
    private boolean strong;
    private long roundStart;

    CuttingPlanes(PairTable table, Relaxation relaxation, Meter meter, Packing start) {
        this.table = table;
        this.relaxation = relaxation;
        this.meter = meter;
        cycles = new CycleSeparator(table, relaxation, meter);
        partitions = new PartitionSeparator(table, relaxation, meter);
        best = start;
        roundStart = meter.spent();
        long items = table.graph().items();
        dense = items * items <= 10_000 + 20L * table.graph().pairs();
    }

    /** Widens the search to all cycles and to 2-partition inequalities, and says whether that is new. */
    boolean strengthen() {
        boolean changed = !strong;
        strong |= changed;
        return changed;
    }

    /** Turns to another subproblem, for which the given packing is valid. */
    void restart(Packing start) {
        best = start;
        iteration = 0;
        roundStart = meter.spent();
    }

    Packing best() {
        return best;
    }

    /** Works until a round ends or the target is met, which returns true, or until the work runs out. */
    boolean round(double target) {
        if (iteration == ITERATIONS) {
            separate();
            iteration = 0;
            roundStart = meter.spent();
        }
        while (iteration < ITERATIONS && meter.hasWorkLeft()) {
            relaxation.iterate();
            iteration++;
            if (relaxation.value() > best.estimate() && (iteration > ITERATIONS - 3 || relaxation.value() >= target)) {
                best = relaxation.packing();
                if (best.estimate() >= target) {
                    return true;
                }
            }
        }
        return iteration == ITERATIONS;
    }

    private void separate() {
        long work = Math.max(1_000_000, meter.spent() - roundStart);
        rounds++;
        relaxation.dropIdleCuts();
        strong |= dense && rounds >= STARS_FROM;
        boolean all = strong;
        Adjacency joined = Adjacency.joined(table, relaxation, all, meter);
        Adjacency split = Adjacency.split(table, relaxation, all, meter);
        double toll = TOLL * (rounds % 2 == 0 ? 1 : 0.1);
        cycles.separate(joined, split, toll, (long) (SEP * work), Math.max(1000, relaxation.cuts()));
        if (strong) {
            partitions.separate(joined, STARTOL, work);
        }
        relaxation.commit();
    }
}
