package dev.coterie.core.internal.alm;

/**
 * A bounded search for λ: strides that grow until both a low and a high value are known, then bisection of the
 * logarithm. It runs on the level, which is λ times the typical weight times the root of the mean degree, because the
 * useful window lies near level 1 on every graph.
 */
final class LambdaSearch {
    private static final int MAX_TRIES = 10;
    private static final double RESOLUTION = 1.07;

    private double level;
    private double stride;
    private double low;
    private double high = Double.POSITIVE_INFINITY;
    private int tries = 1;

    private LambdaSearch(double level, double stride) {
        this.level = level;
        this.stride = stride;
    }

    static LambdaSearch cold() {
        return new LambdaSearch(1, 1.3);
    }

    /** Resumes where a search on an earlier graph ended. If little has changed, one short stride closes the bracket. */
    static LambdaSearch near(double level) {
        return new LambdaSearch(level, 1.06);
    }

    double level() {
        return level;
    }

    int tries() {
        return tries;
    }

    /** Takes the verdict on the current level and moves to the next, or returns false if the search is over. */
    boolean next(boolean tooHigh) {
        if (tooHigh) {
            high = level;
        } else {
            low = level;
        }
        if (high < RESOLUTION * low || tries == MAX_TRIES) {
            return false;
        }
        if (low > 0 && high < Double.POSITIVE_INFINITY) {
            level = Math.sqrt(low * high);
        } else {
            level = tooHigh ? level / stride : level * stride;
            stride = Math.min(2, stride * stride);
        }
        tries++;
        return true;
    }
}
