package dev.coterie.core.internal.solve;

import dev.coterie.core.Method;
import java.time.Duration;

/** How to solve. */
public record Settings(Method method, Duration timeLimit, long seed, double unobservedPenalty, int threads) {
    public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(5);

    public Settings {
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

    public static Settings defaults() {
        return new Settings(
                Method.AUTO, DEFAULT_TIME_LIMIT, 0, 0, Runtime.getRuntime().availableProcessors());
    }

    public Settings withMethod(Method value) {
        return new Settings(value, timeLimit, seed, unobservedPenalty, threads);
    }

    public Settings withTimeLimit(Duration value) {
        return new Settings(method, value, seed, unobservedPenalty, threads);
    }

    public Settings withSeed(long value) {
        return new Settings(method, timeLimit, value, unobservedPenalty, threads);
    }

    public Settings withUnobservedPenalty(double value) {
        return new Settings(method, timeLimit, seed, value, threads);
    }

    public Settings withThreads(int value) {
        return new Settings(method, timeLimit, seed, unobservedPenalty, value);
    }
}
