package dev.coterie.worker.internal.schedule;

import dev.coterie.core.internal.incremental.ComponentTask;

/** One component's task in one pass. Its batch reads the final fields and {@link #cancelled}; the rest is the scheduler's. */
final class ScheduledSolve {
    final Pass pass;
    final ComponentTask task;

    /** The items plus twice the pairs. */
    final long size;

    final long seed;

    volatile boolean cancelled;

    /** The first round whose changes this solve does not cover. */
    long changedAt = ComponentSchedule.NEVER;

    ScheduledSolve(Pass pass, ComponentTask task, long size, long seed) {
        this.pass = pass;
        this.task = task;
        this.size = size;
        this.seed = seed;
    }
}
