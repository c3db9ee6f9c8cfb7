package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.proof.Inequality;
import java.util.List;

/**
 * One run of the tightened program, on the whole graph or on one branch: when it adds cuts, when it checks its
 * bound, and when it has stalled.
 *
 * <p>The first steps are without cuts, which clear clusters do not need. A bound is checked whenever it would close
 * the gap, and otherwise at growing intervals, so that a deadline loses only the last part of the progress.
 */
final class TightenedRun {
    private static final int STEPS_WITHOUT_CUTS = 20;
    private static final int STEPS_PER_REVIEW = 10;
    private static final int STEPS_PER_WINDOW = 30;
    private static final int WINDOWS_TO_CATCH_UP = 3;
    private static final int OVERFLOWS_TO_GIVE_UP = 3;

    private final TightenedProgram program;
    private final SemidefiniteBound certifier;
    private final double patience;
    private int steps;
    private int nextCheck;
    private int overflows;
    private double estimate = Double.NEGATIVE_INFINITY;
    private double estimateAtWindow = Double.NEGATIVE_INFINITY;

    /**
     * Takes over a program that has not stepped yet.
     *
     * @param patience the run has stalled when this many more windows like the last would leave the gap open
     * @param firstCheck the step from which it checks bounds that do not close the gap
     */
    TightenedRun(TightenedProgram program, SemidefiniteBound certifier, double patience, int firstCheck) {
        this.program = program;
        this.certifier = certifier;
        this.patience = patience;
        this.nextCheck = firstCheck;
    }

    TightenedProgram program() {
        return program;
    }

    Bound bound() {
        return certifier.best();
    }

    /**
     * Takes a step, and says whether more are worthwhile.
     *
     * @param known a bound that is of no use unless it is beaten
     * @param target the bound that closes the gap
     */
    boolean step(double known, double target) {
        program.step();
        steps++;
        overflows = program.overflowed() ? overflows + 1 : 0;
        if (overflows > 0) {
            return overflows < OVERFLOWS_TO_GIVE_UP;
        }
        boolean plain = steps < STEPS_WITHOUT_CUTS && !program.hasCuts();
        if (steps % STEPS_PER_REVIEW != 0 && !(plain && steps % 2 == 0)) {
            return true;
        }
        List<Inequality> inequalities = program.inequalities();
        double latest = certifier.estimate(inequalities, program.slack());
        if ((program.exact() || certifier.checkIsDue(1))
                && certifier.prove(inequalities, program.slack(), latest, target)) {
            return false;
        }
        if (plain) {
            return true;
        }
        boolean stalled = stalled(latest, known, target);
        if (stalled || steps >= nextCheck) {
            certifier.certifyBest(inequalities, program.slack(), latest, known, program.exact());
            nextCheck = steps + steps / 8;
        }
        if (!stalled) {
            program.separate();
        }
        return !stalled;
    }

    private boolean stalled(double latest, double known, double target) {
        estimate = Math.max(estimate, latest);
        if (steps % STEPS_PER_WINDOW != 0) {
            estimateAtWindow = Double.isInfinite(estimateAtWindow) ? estimate : estimateAtWindow;
            return false;
        }
        double progress = estimate - estimateAtWindow;
        estimateAtWindow = estimate;
        boolean outrun = known > bound().value() && estimate + WINDOWS_TO_CATCH_UP * progress < known;
        return outrun || !(patience * progress > Math.abs(target - estimate));
    }
}
