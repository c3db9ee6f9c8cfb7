package dev.coterie.core.internal.bound;

/** Tells when further rounds of cuts on a node are worth less than branching. */
final class StallDetector {
    /** Until then, a relaxation that is still far from its own optimum is not said to stall. */
    private static final int PATIENT_ROUNDS = 100;

    private final int window;
    private final double leastShare;
    private int rounds;
    private double windowStart;

    private StallDetector(int window, double leastShare, double start) {
        this.window = window;
        this.leastShare = leastShare;
        windowStart = start;
    }

    /** Every node inherits the root's cuts, so the root gets far more patience. */
    static StallDetector atRoot() {
        return new StallDetector(20, 0.02, Double.NEGATIVE_INFINITY);
    }

    static StallDetector below(double inherited) {
        return new StallDetector(3, 0.1, inherited);
    }

    /** Counts a round, and says whether it ends a window that closed too small a share of the gap. */
    boolean stalls(double bound, double slack, double target) {
        if (++rounds % window != 0) {
            return false;
        }
        double gain = bound - windowStart;
        double gap = Math.max(0, target - bound);
        windowStart = bound;
        return gain <= leastShare * gap && (2 * slack < gap || rounds > PATIENT_ROUNDS);
    }
}
