package dev.coterie.worker.internal.learn;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the graphs of one worker share for learning: its threads, and a limit on the heap that it takes at once. */
public final class LearningResources {
    /** Hears of the work that is done, on any thread. */
    public interface Listener {
        void learned(long nanos);

        /** Learning has replaced a graph's model. */
        void modelChanged();
    }

    final boolean byDefault;
    final long mostBytes;
    final Listener listener;

    private final Executor executor;
    private final AtomicLong reserved = new AtomicLong();

    /** @param byDefault whether a graph learns when its settings do not say */
    public LearningResources(boolean byDefault, Executor executor, long mostBytes, Listener listener) {
        this.byDefault = byDefault;
        this.executor = executor;
        this.mostBytes = mostBytes;
        this.listener = listener;
    }

    /** Makes a job and starts it if there is room for it now, and otherwise returns null. */
    <T> @Nullable CompletableFuture<T> tryStart(long bytes, Supplier<Supplier<T>> job) {
        if (reserved.getAndUpdate(now -> now + bytes <= mostBytes ? now + bytes : now) + bytes > mostBytes) {
            return null;
        }
        CompletableFuture<T> started;
        try {
            started = CompletableFuture.supplyAsync(job.get(), executor);
        } catch (RuntimeException e) {
            reserved.addAndGet(-bytes);
            throw e;
        }
        return started.whenComplete((result, error) -> reserved.addAndGet(-bytes));
    }
}
