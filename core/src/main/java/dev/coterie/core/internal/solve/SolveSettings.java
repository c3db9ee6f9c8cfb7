package dev.coterie.core.internal.solve;

import dev.coterie.core.Method;
import java.time.Duration;

/** How to solve. */
public record SolveSettings(Method method, Duration timeLimit, long seed, double unobservedPenalty, int threads) {
    public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(5);

    public SolveSettings {
        if (timeLimit.isNegative()) {
            throw new IllegalArgumentException("The time limit is " + timeLimit + ": give zero or more");
        }
        if (!(unobservedPenalty >= 0 && unobservedPenalty <= 1e12)) {
            throw new IllegalArgumentException(
                    "The unobserved penalty is " + unobservedPenalty + ": give a number from 0 to 1e12");
        }
        if (threads < 1) {
            throw new IllegalArgumentException("The number of threads is " + threads + ": give 1 or more");
        }
    }

    public static SolveSettings defaults() {
        return new SolveSettings(
                Method.AUTO, DEFAULT_TIME_LIMIT, 0, 0, Runtime.getRuntime().availableProcessors());
    }

    public SolveSettings withMethod(Method value) {
        return new SolveSettings(value, timeLimit, seed, unobservedPenalty, threads);
    }

    public SolveSettings withTimeLimit(Duration value) {
        return new SolveSettings(method, value, seed, unobservedPenalty, threads);
    }

    public SolveSettings withSeed(long value) {
        return new SolveSettings(method, timeLimit, value, unobservedPenalty, threads);
    }

    public SolveSettings withUnobservedPenalty(double value) {
        return new SolveSettings(method, timeLimit, seed, value, threads);
    }

    public SolveSettings withThreads(int value) {
        return new SolveSettings(method, timeLimit, seed, unobservedPenalty, value);
    }
}
