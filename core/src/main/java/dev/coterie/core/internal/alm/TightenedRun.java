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
    private final Certifier certifier;
    private final double patience;
    private int steps;
    private int nextBank;
    private int overflows;
    private double promise = Double.NEGATIVE_INFINITY;
    private double promiseAtWindow = Double.NEGATIVE_INFINITY;

    /**
     * Takes over a program that has not stepped yet.
     *
     * @param patience the run has stalled when this many more windows like the last would leave the gap open
     * @param firstBank the step from which it checks bounds that do not close the gap
     */
    TightenedRun(TightenedProgram program, Certifier certifier, double patience, int firstBank) {
        this.program = program;
        this.certifier = certifier;
        this.patience = patience;
        this.nextBank = firstBank;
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
        double promised = certifier.promise(inequalities, program.slack());
        if ((program.exact() || certifier.rested(1))
                && certifier.prove(inequalities, program.slack(), promised, target)) {
            return false;
        }
        if (plain) {
            return true;
        }
        boolean stalled = stalled(promised, known, target);
        if (stalled || steps >= nextBank) {
            certifier.bank(inequalities, program.slack(), promised, known, program.exact());
            nextBank = steps + steps / 8;
        }
        if (!stalled) {
            program.separate();
        }
        return !stalled;
    }

    private boolean stalled(double promised, double known, double target) {
        promise = Math.max(promise, promised);
        if (steps % STEPS_PER_WINDOW != 0) {
            promiseAtWindow = Double.isInfinite(promiseAtWindow) ? promise : promiseAtWindow;
            return false;
        }
        double progress = promise - promiseAtWindow;
        promiseAtWindow = promise;
        boolean outrun = known > bound().value() && promise + WINDOWS_TO_CATCH_UP * progress < known;
        return outrun || !(patience * progress > Math.abs(target - promise));
    }
}
