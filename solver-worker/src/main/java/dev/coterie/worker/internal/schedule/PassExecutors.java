package dev.coterie.worker.internal.schedule;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Where a worker's batches run, and how busy it is with long ones. */
public final class PassExecutors {
    private final int threads;
    private final Function<Pass, Executor> executors;
    private final AtomicInteger neededBatches = new AtomicInteger();
    private final AtomicInteger spareBatches = new AtomicInteger();

    /** @param threads the cores to use */
    public PassExecutors(int threads, Function<Pass, Executor> executors) {
        this.threads = threads;
        this.executors = executors;
    }

    int threads() {
        return threads;
    }

    /** The threads for one long solve, such that all of them together fill the cores once. */
    int share() {
        return Math.max(1, threads / Math.max(1, neededBatches.get() + spareBatches.get()));
    }

    /** Whether some graph has a SHORT or FULL batch, to which SPARE ones give way. */
    boolean needed() {
        return neededBatches.get() > 0;
    }

    boolean idle() {
        return !needed() && spareBatches.get() == 0;
    }

    void submit(Pass pass, Runnable batch) {
        if (pass.first()) {
            executors.apply(pass).execute(batch);
            return;
        }
        AtomicInteger batches = pass == Pass.SPARE ? spareBatches : neededBatches;
        batches.incrementAndGet();
        executors.apply(pass).execute(() -> {
            try {
                batch.run();
            } finally {
                batches.decrementAndGet();
            }
        });
    }
}
