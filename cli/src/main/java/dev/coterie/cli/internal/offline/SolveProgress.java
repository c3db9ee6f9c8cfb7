package dev.coterie.cli.internal.offline;

import dev.coterie.cli.internal.terminal.Interrupts;
import dev.coterie.cli.internal.terminal.QualityText;
import dev.coterie.core.internal.solve.SolveListener;
import dev.coterie.formats.internal.text.MessageText;
import java.time.Duration;

/** Carries a solve's progress to the terminal, and Ctrl-C to the solve. */
final class SolveProgress implements SolveListener {
    private final long started = System.nanoTime();
    private final Interrupts interrupts;
    private final Duration timeLimit;
    private volatile String standing = "";

    SolveProgress(Interrupts interrupts, Duration timeLimit) {
        this.interrupts = interrupts;
        this.timeLimit = timeLimit;
    }

    @Override
    public boolean cancelled() {
        return interrupts.requested();
    }

    @Override
    public void progress(double cost, double bound) {
        standing = ": " + QualityText.costAndBound(cost, bound);
    }

    String text() {
        long seconds = Duration.ofNanos(System.nanoTime() - started).toSeconds();
        return "Solving, " + seconds + " of " + MessageText.number(timeLimit.toMillis() / 1e3) + " s" + standing;
    }
}
