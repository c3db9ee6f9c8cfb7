package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import dev.coterie.core.internal.linalg.PartialEigen;
import java.util.List;

/**
 * The bound that the paper's multiplier gives: {@code (<Y, D> - items * t) / 2λ} for any t at or above Y's largest
 * eigenvalue. As a proof it is the matrix {@code S = (t I - Y) / λ}, which is only formed when an estimate of t shows
 * that it would raise the bound. It lasts until the program's next step.
 */
final class PaperDual {
    private static final int MAX_ITEMS = 5000;
    /** The slack matrix, its factor and the proof's copy, each a triangle of doubles. */
    private static final int BYTES_PER_ENTRY = 12;

    private final MultiplierMatrix multiplier;
    private final double lambda;
    private final double top;
    private final double estimate;

    PaperDual(PaperProgram program, long seed, MatrixArithmetic arithmetic) {
        this.multiplier = program.multiplier();
        this.lambda = program.lambda();
        PartialEigen eigen = new PartialEigen(
                program.vectors(), value -> value, program.vectors().columns(), seed, arithmetic);
        eigen.refine(multiplier, 1, 2);
        this.top = eigen.value(0);
        SignedGraph graph = multiplier.graph();
        double sum = -graph.items() * top;
        for (int u = 0; u < graph.items(); u++) {
            sum += multiplier.diagonal()[u];
            for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                sum += graph.weight(slot) > 0 ? multiplier.bySlot()[slot] : 0;
            }
        }
        arithmetic.spend(4.0 * graph.pairs());
        this.estimate = sum / (2 * lambda);
    }

    static boolean affordable(int items) {
        return items <= MAX_ITEMS && SemidefiniteBound.fits(items, BYTES_PER_ENTRY);
    }

    /** Tries to reach the target, and says whether it did. */
    boolean prove(SemidefiniteBound certifier, double target) {
        if (!promising(target)) {
            return false;
        }
        double[][] rows = multiplier.slack(top, lambda);
        return certifier.prove(List.of(), rows, certifier.estimate(List.of(), rows), target);
    }

    /** Establishes as much as it can, if that is more than is known. */
    void certifyBest(SemidefiniteBound certifier, double known) {
        if (promising(Math.max(known, certifier.best().value()))) {
            double[][] rows = multiplier.slack(top, lambda);
            certifier.certifyBest(List.of(), rows, certifier.estimate(List.of(), rows), known, false);
        }
    }

    /** The estimate leaves out the penalty's low-rank term, so with a penalty only the matrix itself can tell. */
    private boolean promising(double wanted) {
        return multiplier.pull() > 0 || estimate > wanted;
    }
}
