package dev.coterie.worker.internal.solve;

import dev.coterie.core.internal.solve.WarmState;
import dev.coterie.worker.internal.live.Component;
import dev.coterie.worker.internal.mirror.Snapshot;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One solve of one component. Its job reads the final fields and {@link #cancelled}; the rest is the scheduler's. */
final class ScheduledSolve {
    final Pass pass;
    final Component component;
    final Snapshot snapshot;

    /** The working cluster of each position of the snapshot. */
    final int[] labels;

    final List<WarmState> warmStates;
    final long weight;
    final long seed;

    /** Whether to solve each connected part alone, so that the component can be taken apart. */
    final boolean separate;

    volatile boolean cancelled;

    /** What to add to a bound on the snapshot to make it hold now; null if no such bound does. */
    @Nullable
    BigDecimal shift = BigDecimal.ZERO;

    /** The first round that changed the component after the snapshot. */
    long changedAt = ComponentSchedule.NEVER;

    ScheduledSolve(
            Pass pass,
            Component component,
            Snapshot snapshot,
            int[] labels,
            List<WarmState> warmStates,
            long weight,
            long seed) {
        this.pass = pass;
        this.component = component;
        this.snapshot = snapshot;
        this.labels = labels;
        this.warmStates = warmStates;
        this.weight = weight;
        this.seed = seed;
        this.separate = pass.first() && component.loose();
    }

    boolean late() {
        return changedAt != ComponentSchedule.NEVER;
    }
}
