package dev.coterie.cli.internal.platform;

import dev.coterie.api.internal.ApiSettings;
import dev.coterie.core.Method;
import dev.coterie.ingest.internal.IngestSettings;
import dev.coterie.ingest.internal.votes.GraphLimits;
import dev.coterie.worker.internal.WorkerSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings of the three roles, as a picocli mixin. */
final class RoleOptions {
    private static final WorkerSettings WORKER = WorkerSettings.defaults();

    @Option(
            names = "--ingest-threads",
            paramLabel = "N",
            description = "Kafka Streams threads. Default: ${DEFAULT-VALUE}")
    int ingestThreads = IngestSettings.DEFAULT_THREADS;

    @Option(names = "--commit-interval", paramLabel = "T", description = "Between ingest's commits. Default: 100ms")
    Duration commitInterval = IngestSettings.DEFAULT_COMMIT_INTERVAL;

    @Option(names = "--max-graphs", paramLabel = "N", description = "On each partition. Default: ${DEFAULT-VALUE}")
    int maxGraphs = GraphLimits.DEFAULTS.graphsPerPartition();

    @Option(
            names = "--max-items",
            paramLabel = "N",
            description = "In each graph. Default: what the heap holds, up to 10 million")
    @Nullable
    Integer maxItems;

    @Option(
            names = "--max-pairs",
            paramLabel = "N",
            description = "In each graph. Default: what the heap holds, up to 50 million")
    @Nullable
    Integer maxPairs;

    @Option(names = "--max-observers", paramLabel = "N", description = "Of each pair. Default: ${DEFAULT-VALUE}")
    int maxObservers = GraphLimits.DEFAULTS.observersPerPair();

    @Option(
            names = "--max-state-bytes",
            paramLabel = "N",
            description = "Of all graphs of an ingest instance, by an estimate. Default: what the heap holds")
    @Nullable
    Long maxStateBytes;

    @Option(
            names = "--snapshot-interval",
            paramLabel = "T",
            description = "The least time between two solves of a graph. Default: 250ms")
    Duration snapshotInterval = WORKER.interval();

    @Option(
            names = "--method",
            paramLabel = "auto|paper",
            description = "For graphs without a setting of their own. Default: auto")
    Method method = WORKER.method();

    @Option(
            names = "--time-limit",
            paramLabel = "T",
            description = "Of one solve, for graphs without a setting of their own. Default: 5s")
    Duration timeLimit = WORKER.timeLimit();

    @Option(
            names = "--learn",
            description = "Learn the model from the evidence, for graphs without a setting of their own.")
    boolean learn;

    @Option(names = "--solver-threads", paramLabel = "N", description = "Default: one for each core")
    int solverThreads = WORKER.threads();

    @Option(
            names = "--max-request-bytes",
            paramLabel = "N",
            description = "Of an HTTP request with observations. Default: ${DEFAULT-VALUE}")
    int maxRequestBytes = ApiSettings.defaults().maxRequestBytes();

    @Option(
            names = "--max-upload-bytes",
            paramLabel = "N",
            description = "Of a file uploaded over HTTP. Default: ${DEFAULT-VALUE}")
    int maxUploadBytes = ApiSettings.defaults().maxUploadBytes();

    IngestSettings ingest(int roles) {
        HeapDivision heap = HeapDivision.ofThisProcess(roles);
        GraphLimits fitting = heap.limits();
        GraphLimits limits = new GraphLimits(
                maxGraphs,
                Objects.requireNonNullElse(maxItems, fitting.items()),
                Objects.requireNonNullElse(maxPairs, fitting.pairs()),
                maxObservers,
                Objects.requireNonNullElse(maxStateBytes, fitting.stateBytes()));
        return new IngestSettings(Path.of(""), ingestThreads, commitInterval, limits, heap.bufferBytes());
    }

    WorkerSettings worker(int roles) {
        return HeapDivision.ofThisProcess(roles)
                .worker()
                .withInterval(snapshotInterval)
                .withMethod(method)
                .withTimeLimit(timeLimit)
                .withLearn(learn)
                .withThreads(solverThreads);
    }

    ApiSettings api() {
        return new ApiSettings(maxRequestBytes, maxUploadBytes);
    }
}
