package dev.coterie.ingest.internal;

import dev.coterie.ingest.internal.votes.GraphLimits;
import java.nio.file.Path;
import java.time.Duration;

/**
 * How the ingest role runs.
 *
 * @param stateDirectory for Kafka Streams, which writes nothing there while every store is on the heap
 * @param commitInterval an observation passes through two transactions of about this length
 * @param bufferBytes the heap for records on their way from and to Kafka, over all threads
 */
public record IngestSettings(
        Path stateDirectory, int threads, Duration commitInterval, GraphLimits limits, long bufferBytes) {
    public static final int DEFAULT_THREADS = 1;
    public static final Duration DEFAULT_COMMIT_INTERVAL = Duration.ofMillis(100);
    public static final long DEFAULT_BUFFER_BYTES = 256 << 20;

    public IngestSettings {
        if (threads < 1) {
            throw new IllegalArgumentException("The number of ingest threads is " + threads + ": give 1 or more");
        }
        if (commitInterval.toMillis() < 1 || commitInterval.toMillis() > 5_000) {
            throw new IllegalArgumentException(
                    "The commit interval is " + commitInterval.toMillis() + " ms: give 1ms to 5s");
        }
    }

    public static IngestSettings defaults(Path stateDirectory) {
        return new IngestSettings(
                stateDirectory, DEFAULT_THREADS, DEFAULT_COMMIT_INTERVAL, GraphLimits.DEFAULTS, DEFAULT_BUFFER_BYTES);
    }

    public IngestSettings withStateDirectory(Path value) {
        return new IngestSettings(value, threads, commitInterval, limits, bufferBytes);
    }
}
