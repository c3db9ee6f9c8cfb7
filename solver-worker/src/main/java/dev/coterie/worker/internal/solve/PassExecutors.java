package dev.coterie.worker.internal.solve;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Where a worker's jobs run, and how busy it is with long ones. */
public final class PassExecutors {
    private final int threads;
    private final Function<Pass, Executor> executors;
    private final AtomicInteger neededJobs = new AtomicInteger();
    private final AtomicInteger spareJobs = new AtomicInteger();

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
        return Math.max(1, threads / Math.max(1, neededJobs.get() + spareJobs.get()));
    }

    /** Whether some graph has a SHORT or FULL job, to which SPARE ones give way. */
    boolean needed() {
        return neededJobs.get() > 0;
    }

    boolean idle() {
        return !needed() && spareJobs.get() == 0;
    }

    void submit(Pass pass, Runnable job) {
        if (pass.first()) {
            executors.apply(pass).execute(job);
            return;
        }
        AtomicInteger jobs = pass == Pass.SPARE ? spareJobs : neededJobs;
        jobs.incrementAndGet();
        executors.apply(pass).execute(() -> {
            try {
                job.run();
            } finally {
                jobs.decrementAndGet();
            }
        });
    }
}
