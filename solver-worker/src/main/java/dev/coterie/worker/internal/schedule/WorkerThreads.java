package dev.coterie.worker.internal.schedule;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A pool for each pass, one for the rounds and one for learning. Threads end when they have had nothing to do for a while. */
public final class WorkerThreads implements AutoCloseable {
    private final Map<Pass, ExecutorService> pools = new EnumMap<>(Pass.class);
    private final ExecutorService rounds;
    private final ExecutorService learning;

    public WorkerThreads(int threads) {
        // A graph takes at most one place in the rounds or a long pass, or all but one for LARGE, so it cannot fill it.
        rounds = pool("coterie-rounds", threads + 1);
        learning = pool("coterie-learning", threads + 1);
        for (Pass pass : Pass.values()) {
            pools.put(pass, pool("coterie-solve-" + pass.label(), pass == Pass.QUICK ? threads : threads + 1));
        }
    }

    public Executor rounds() {
        return rounds;
    }

    public Executor learning() {
        return learning;
    }

    public Executor of(Pass pass) {
        return Objects.requireNonNull(pools.get(pass));
    }

    /** Interrupts the solves, which cancels them, and waits. */
    @Override
    public void close() {
        rounds.shutdownNow();
        learning.shutdownNow();
        pools.values().forEach(ExecutorService::shutdownNow);
        try {
            for (ExecutorService pool : pools.values()) {
                pool.awaitTermination(10, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static ExecutorService pool(String name, int size) {
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(size, size, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                    Thread thread = new Thread(task, name);
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }
}
