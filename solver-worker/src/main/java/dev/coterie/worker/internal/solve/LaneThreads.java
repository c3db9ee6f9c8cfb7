package dev.coterie.worker.internal.solve;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A pool for each pass. Threads end when they have had nothing to do for a while. */
public final class LaneThreads implements AutoCloseable {
    private final Map<Pass, ExecutorService> pools = new EnumMap<>(Pass.class);

    public LaneThreads(int threads) {
        for (Pass pass : Pass.values()) {
            // A graph takes at most one place in a long lane, or all but one for LARGE, so it cannot fill it.
            int size = pass == Pass.QUICK ? threads : threads + 1;
            ThreadPoolExecutor pool =
                    new ThreadPoolExecutor(size, size, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                        Thread thread = new Thread(task, "coterie-solve-" + pass.label());
                        thread.setDaemon(true);
                        return thread;
                    });
            pool.allowCoreThreadTimeOut(true);
            pools.put(pass, pool);
        }
    }

    public Executor of(Pass pass) {
        return Objects.requireNonNull(pools.get(pass));
    }

    /** Interrupts the solves, which cancels them, and waits. */
    @Override
    public void close() {
        pools.values().forEach(ExecutorService::shutdownNow);
        try {
            for (ExecutorService pool : pools.values()) {
                pool.awaitTermination(10, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
