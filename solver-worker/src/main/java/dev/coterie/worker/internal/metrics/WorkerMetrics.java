package dev.coterie.worker.internal.metrics;

import dev.coterie.core.internal.incremental.SolveEffort;
import dev.coterie.core.internal.solve.AlmReport;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.StageName;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;
import dev.coterie.worker.internal.learn.LearningResources;
import dev.coterie.worker.internal.round.GraphListener;
import dev.coterie.worker.internal.round.GraphStatistics;
import dev.coterie.worker.internal.schedule.Pass;
import dev.coterie.worker.internal.schedule.SolveResources;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Every meter exists from the start, so that a rate or an alert never meets a missing series. */
public final class WorkerMetrics implements SolveResources.Listener, LearningResources.Listener, GraphListener {
    private static final List<String> STARTS = List.of("cold", "warm");

    private final MeterRegistry registry;
    private final GraphGauges graphs;
    private final Map<Pass, Timer> solveTimes;
    private final Map<StageName, Counter> stageSeconds;
    private final Map<StageName, Counter> answers;
    private final Map<StageName, Counter> bounds;
    private final List<Counter> starts;
    private final List<DistributionSummary> paperSteps;
    private final List<DistributionSummary> tightenedSteps;
    private final Counter versions;
    private final Counter itemsMoved;
    private final Counter rebuilds;
    private final Counter modelChanges;
    private final Counter learningSeconds;
    private volatile GraphStatistics statistics = GraphStatistics.EMPTY;
    private volatile long lag;
    private volatile int partitions;

    public WorkerMetrics(MeterRegistry registry) {
        this.registry = registry;
        graphs = new GraphGauges(registry);
        solveTimes = Arrays.stream(Pass.values()).collect(Collectors.toMap(Function.identity(), this::solveTimer));
        stageSeconds = byStage("coterie.solver.stage.seconds", "Time spent in each stage, summed over threads");
        answers = byStage("coterie.solver.answers", "Solves by the stage that gave the clustering");
        bounds = byStage("coterie.solver.bounds", "Solves by the stage that gave the bound");
        starts = STARTS.stream()
                .map(start -> counter(
                        "coterie.solver.starts", "Solves by whether they had an earlier answer", "start", start))
                .toList();
        paperSteps = almSteps("paper");
        tightenedSteps = almSteps("tightened");
        versions = counter("coterie.solver.versions", "Versions written");
        itemsMoved = counter("coterie.solver.items.moved", "Items that were assigned, reassigned or deleted");
        rebuilds = counter("coterie.solver.rebuilds", "Partitions read again after a failed write or a long lag");
        modelChanges = counter("coterie.solver.model.changes", "Times that learning replaced a graph's model");
        learningSeconds = counter("coterie.solver.learning.seconds", "Time spent on learning, summed over threads");
        gauge("coterie.solver.partitions", "Partitions owned", () -> partitions);
        gauge("coterie.solver.lag.records", "Offsets of the pairs topic still to read", () -> lag);
        gauge("coterie.solver.graphs", "Graphs owned", () -> statistics.graphs());
        gauge("coterie.solver.graphs.halted", "Graphs that are no longer solved", () -> statistics.halted());
        gauge("coterie.solver.mirror.bytes", "Estimated heap taken by graphs", () -> statistics.bytes());
        gauge(
                "coterie.solver.unpublished.age.seconds",
                "Age of the oldest change that is in no written version",
                this::age);
    }

    /** For the Kafka clients' own meters. */
    public MeterRegistry registry() {
        return registry;
    }

    public void observe(GraphStatistics latest, int ownedPartitions, long recordsBehind) {
        statistics = latest;
        partitions = ownedPartitions;
        lag = recordsBehind;
    }

    public void rebuilt() {
        rebuilds.increment();
    }

    @Override
    public void solved(Pass pass, boolean warm, SolveResult result) {
        Objects.requireNonNull(solveTimes.get(pass)).record(result.time());
        result.stageTimes().forEach((stage, time) -> of(stageSeconds, stage).increment(time.toNanos() / 1e9));
        of(answers, result.answerStage()).increment();
        of(bounds, result.boundStage()).increment();
        starts.get(warm ? 1 : 0).increment();
    }

    @Override
    public void concluded(AlmReport alm) {
        if (alm.steps() > 0) {
            paperSteps.get(alm.warm() ? 1 : 0).record(alm.steps());
        }
        if (alm.tightenedSteps() > 0) {
            tightenedSteps.get(alm.warm() ? 1 : 0).record(alm.tightenedSteps());
        }
    }

    @Override
    public void learned(long nanos) {
        learningSeconds.increment(nanos / 1e9);
    }

    @Override
    public void modelChanged() {
        modelChanges.increment();
    }

    @Override
    public void published(Version version, SolveEffort effort) {
        versions.increment();
        itemsMoved.increment((double) version.assignments());
        Summary summary = version.summary();
        if (summary != null) {
            graphs.update(version.graph(), summary, effort);
        }
    }

    @Override
    public void resumed(String graph, Summary summary) {
        graphs.update(graph, summary, SolveEffort.NONE);
    }

    @Override
    public void left(String graph) {
        graphs.remove(graph);
    }

    private double age() {
        return Math.max(0, System.currentTimeMillis() - statistics.unpublishedSince()) / 1000.0;
    }

    private static Counter of(Map<StageName, Counter> counters, StageName stage) {
        return Objects.requireNonNull(counters.get(stage));
    }

    private List<DistributionSummary> almSteps(String program) {
        return STARTS.stream()
                .map(start -> DistributionSummary.builder("coterie.solver.alm.steps")
                        .description("ALM steps from a component's change to its proof or time limit, where any ran")
                        .tags("program", program, "start", start)
                        .register(registry))
                .toList();
    }

    private Timer solveTimer(Pass pass) {
        return Timer.builder("coterie.solver.solve")
                .description("Time of one solve of one component")
                .tag("pass", pass.label())
                .serviceLevelObjectives(
                        Duration.ofMillis(1),
                        Duration.ofMillis(10),
                        Duration.ofMillis(100),
                        Duration.ofSeconds(1),
                        Duration.ofSeconds(10))
                .register(registry);
    }

    private Map<StageName, Counter> byStage(String name, String description) {
        return Arrays.stream(StageName.values())
                .collect(Collectors.toMap(
                        Function.identity(), stage -> counter(name, description, "stage", stage.label())));
    }

    private Counter counter(String name, String description, String... tags) {
        return Counter.builder(name).description(description).tags(tags).register(registry);
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }
}
