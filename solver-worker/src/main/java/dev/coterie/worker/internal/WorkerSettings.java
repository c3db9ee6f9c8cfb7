package dev.coterie.worker.internal;

import dev.coterie.core.Method;
import dev.coterie.core.internal.incremental.WarmStateCache;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.worker.internal.learn.LearningResources;
import dev.coterie.worker.internal.metrics.WorkerMetrics;
import dev.coterie.worker.internal.round.RoundContext;
import dev.coterie.worker.internal.schedule.Pass;
import dev.coterie.worker.internal.schedule.PassExecutors;
import dev.coterie.worker.internal.schedule.SolveResources;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Function;

/**
 * How a worker runs.
 *
 * @param interval the least time between two snapshots of a graph
 * @param method for graphs without one of their own
 * @param timeLimit for graphs without one of their own
 * @param heapBytes the heap that the worker may count on
 * @param learn whether a graph learns its model when its settings do not say
 */
public record WorkerSettings(
        Duration interval, Method method, Duration timeLimit, int threads, long heapBytes, boolean learn) {
    public static final Duration DEFAULT_INTERVAL = Duration.ofMillis(250);

    private static final Duration LONGEST = Duration.ofHours(1);
    private static final int SOLVE_BYTES_PER_PAIR = 128;

    /** About 5,000 pairs. */
    private static final int LARGE_FROM = 10_000;

    public WorkerSettings {
        checkRange("snapshot interval", interval);
        checkRange("time limit", timeLimit);
        if (threads < 1) {
            throw new IllegalArgumentException("The number of solver threads is " + threads + ": give 1 or more");
        }
    }

    public static WorkerSettings defaults() {
        Runtime runtime = Runtime.getRuntime();
        return new WorkerSettings(
                DEFAULT_INTERVAL,
                Method.AUTO,
                SolveSettings.DEFAULT_TIME_LIMIT,
                runtime.availableProcessors(),
                runtime.maxMemory(),
                false);
    }

    public WorkerSettings withInterval(Duration value) {
        return new WorkerSettings(value, method, timeLimit, threads, heapBytes, learn);
    }

    public WorkerSettings withMethod(Method value) {
        return new WorkerSettings(interval, value, timeLimit, threads, heapBytes, learn);
    }

    public WorkerSettings withTimeLimit(Duration value) {
        return new WorkerSettings(interval, method, value, threads, heapBytes, learn);
    }

    public WorkerSettings withThreads(int value) {
        return new WorkerSettings(interval, method, timeLimit, value, heapBytes, learn);
    }

    public WorkerSettings withHeapBytes(long value) {
        return new WorkerSettings(interval, method, timeLimit, threads, value, learn);
    }

    public WorkerSettings withLearn(boolean value) {
        return new WorkerSettings(interval, method, timeLimit, threads, heapBytes, value);
    }

    /** Graphs may take half of the heap, a solve or all learning a third, and warm state an eighth. */
    long graphBytes() {
        return heapBytes / 2;
    }

    /** What the graphs of a worker with these settings share, when its rounds, solves and learning run on these executors. */
    public RoundContext context(
            Executor rounds, Function<Pass, Executor> executors, Executor learning, WorkerMetrics metrics) {
        SolveResources resources = new SolveResources(
                new PassExecutors(threads, executors),
                new WarmStateCache(heapBytes / 8),
                LARGE_FROM,
                heapBytes / 3 / SOLVE_BYTES_PER_PAIR,
                metrics);
        return new RoundContext(
                interval.toMillis(),
                SolveSettings.defaults().withMethod(method).withTimeLimit(timeLimit),
                rounds,
                resources,
                new LearningResources(learn, learning, heapBytes / 3, metrics),
                metrics);
    }

    private static void checkRange(String name, Duration value) {
        if (value.compareTo(LONGEST) > 0 || value.compareTo(Duration.ofMillis(1)) < 0) {
            throw new IllegalArgumentException("The " + name + " is " + value.toMillis() + " ms: give 1 ms to 1 hour");
        }
    }
}
