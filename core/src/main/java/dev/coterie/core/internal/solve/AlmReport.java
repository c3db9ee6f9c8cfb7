package dev.coterie.core.internal.solve;

/**
 * What the ALM did. All is 0 when the gap closed before it was needed.
 *
 * @param lambda the last λ on the largest kernel where the paper's program ran
 * @param rank the rank of K there
 * @param warm whether it started there from an earlier snapshot's state
 * @param steps the steps of the paper's program, over all kernels
 * @param tightenedSteps the steps of the tightened program, over all kernels
 */
public record AlmReport(double lambda, int rank, boolean warm, int steps, int tightenedSteps) {
    public static final AlmReport NONE = new AlmReport(0, 0, false, 0, 0);

    /** Adds the steps on a smaller kernel. */
    public AlmReport plus(AlmReport smaller) {
        AlmReport leading = steps > 0 ? this : smaller;
        return new AlmReport(
                leading.lambda,
                leading.rank,
                leading.warm,
                steps + smaller.steps,
                tightenedSteps + smaller.tightenedSteps);
    }
}
