package dev.coterie.cli.internal.platform;

import dev.coterie.broker.internal.BrokerSettings;
import dev.coterie.ingest.internal.IngestSettings;
import dev.coterie.ingest.internal.votes.GraphLimits;
import dev.coterie.worker.internal.WorkerSettings;
import java.nio.file.Path;

/**
 * Divides a process's heap among its roles, and derives their default limits from it. Each role holds its own copy of
 * the graphs, so they get equal shares.
 */
record HeapDivision(long heapBytes, int roles) {
    // About twice what a pair with one vote takes in ingest, which is more than in any other role, and more for an
    // item.
    private static final int SHARE_PER_PAIR = 250;
    private static final int SHARE_PER_ITEM = 1_000;

    /** What a process with a broker takes before it holds a graph, and room for the collector to work in. */
    private static final long FIXED_BYTES = 112 << 20;

    private static final long MOST_CLEANER_BYTES = 32 << 20;

    static HeapDivision ofThisProcess(int roles) {
        return new HeapDivision(Runtime.getRuntime().maxMemory(), roles);
    }

    /** The default limits, lowered to what the heap holds. */
    GraphLimits limits() {
        GraphLimits most = GraphLimits.DEFAULTS;
        return new GraphLimits(
                most.graphsPerPartition(),
                (int) Math.min(most.items(), share() / SHARE_PER_ITEM),
                (int) Math.min(most.pairs(), share() / SHARE_PER_PAIR),
                most.observersPerPair(),
                stateBytes());
    }

    IngestSettings ingest() {
        return new IngestSettings(
                Path.of(""),
                IngestSettings.DEFAULT_THREADS,
                IngestSettings.DEFAULT_COMMIT_INTERVAL,
                limits(),
                bufferBytes());
    }

    WorkerSettings worker() {
        return WorkerSettings.defaults().withHeapBytes(share());
    }

    long bufferBytes() {
        return heapBytes / 8;
    }

    /** The log cleaner takes its buffer at the start. With a small one it needs more passes. */
    BrokerSettings fit(BrokerSettings broker) {
        return broker.with(
                "log.cleaner.dedupe.buffer.size", Long.toString(Math.min(MOST_CLEANER_BYTES, heapBytes / 64)));
    }

    /** Three roles were measured to take up to twice the estimate. One takes less, but its tables grow by copying. */
    private long stateBytes() {
        long free = Math.max(heapBytes - FIXED_BYTES, heapBytes / 8);
        return Math.min(share(), roles == 1 ? free / 3 * 2 : free / 2);
    }

    private long share() {
        return heapBytes / roles;
    }
}
