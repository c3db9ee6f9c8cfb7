package dev.coterie.cli.internal.platform;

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

    /** A role that has the heap to itself cannot fill it either: its tables grow by copying, and Kafka needs buffers. */
    private long stateBytes() {
        return Math.min(share(), heapBytes / 5 * 3);
    }

    private long share() {
        return heapBytes / roles;
    }
}
