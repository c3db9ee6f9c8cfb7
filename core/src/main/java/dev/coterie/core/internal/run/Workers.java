package dev.coterie.core.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve. They start on first use and end on {@link #close}. Callers split their work by the
 * data and never by the number of threads, so that results are the same on every machine.
 */
public final class Workers implements AutoCloseable {
    private final int threads;
    private @Nullable ForkJoinPool pool;

    public Workers(int threads) {
        this.threads = threads;
    }

    /** Runs everything on the calling thread, and needs no closing. */
    public static Workers inline() {
        return new Workers(1);
    }

    /** Runs tasks 0 to {@code count - 1} and waits for all of them. Calls may nest. */
    public void forEach(int count, IntConsumer task) {
        if (threads == 1 || count <= 1) {
            for (int index = 0; index < count; index++) {
                task.accept(index);
            }
            return;
        }
        List<ForkJoinTask<?>> tasks = new ArrayList<>(count);
        for (int index = 0; index < count; index++) {
            int own = index;
            tasks.add(ForkJoinTask.adapt(() -> task.accept(own)));
        }
        ForkJoinPool shared = pool();
        if (ForkJoinTask.getPool() == shared) {
            ForkJoinTask.invokeAll(tasks);
        } else {
            shared.submit(() -> ForkJoinTask.invokeAll(tasks)).join();
        }
    }

    private synchronized ForkJoinPool pool() {
        if (pool == null) {
            pool = new ForkJoinPool(threads);
        }
        return pool;
    }

    @Override
    public void close() {
        ForkJoinPool started;
        synchronized (this) {
            started = pool;
        }
        if (started == null) {
            return;
        }
        started.shutdownNow();
        try {
            started.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
