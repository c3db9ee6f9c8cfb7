package dev.coterie.worker.internal.round;

import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.Version;
import dev.coterie.worker.internal.WorkerSettings;
import dev.coterie.worker.internal.metrics.WorkerMetrics;
import dev.coterie.worker.internal.schedule.Pass;
import dev.coterie.worker.internal.version.VersionHistory;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;

/** A partition's graphs with its logs in memory, a clock that the test moves, and jobs that run only when their pass is let. */
final class PartitionRig implements EntrySink {
    private record Queued(Pass pass, Runnable job) {}

    final List<GraphChange> pairs = new ArrayList<>();
    final List<SolutionEntry> written = new ArrayList<>();
    final Set<Pass> held = EnumSet.noneOf(Pass.class);
    WorkerSettings settings = WorkerSettings.defaults().withThreads(1).withTimeLimit(Duration.ofMillis(20));
    MeterRegistry registry;
    PartitionGraphs graphs;
    Executor rounds = Runnable::run;
    Executor learning = Runnable::run;
    boolean congested;
    long now;

    private final List<Queued> jobs = new ArrayList<>();

    PartitionRig() {
        restart();
    }

    /** Starts another worker on the same logs. A null in {@link #pairs} is a record that compaction removed. */
    void restart() {
        restart(() -> {});
    }

    /** The same, with something that happens after each record that is read. */
    void restart(Runnable whileReading) {
        jobs.clear();
        registry = new SimpleMeterRegistry();
        graphs = new PartitionGraphs(context(), this);
        for (int offset = 0; offset < pairs.size(); offset++) {
            if (pairs.get(offset) != null) {
                graphs.accept(pairs.get(offset), offset, 0);
                whileReading.run();
            }
        }
        graphs.start(histories(), now, pairs.size());
    }

    RoundContext context() {
        return settings.context(
                step -> rounds.execute(step),
                pass -> job -> jobs.add(new Queued(pass, job)),
                job -> learning.execute(job),
                new WorkerMetrics(registry));
    }

    /** Sends changes, and lets some intervals pass. */
    StepUrgency feed(GraphChange... changes) {
        return feed(List.of(changes));
    }

    StepUrgency feed(List<GraphChange> changes) {
        send(changes);
        StepUrgency activity = StepUrgency.NONE;
        for (int step = 0; step < 12; step++) {
            activity = step();
        }
        return activity;
    }

    void send(List<GraphChange> changes) {
        for (GraphChange change : changes) {
            graphs.accept(change, pairs.size(), 0);
            pairs.add(change);
        }
    }

    /** Lets one interval pass. */
    StepUrgency step() {
        now += settings.interval().toMillis();
        StepUrgency activity = graphs.step(now, pairs.size());
        List<Queued> due =
                jobs.stream().filter(job -> !held.contains(job.pass())).toList();
        jobs.removeAll(due);
        due.forEach(job -> job.job().run());
        return activity;
    }

    Clustering published(String graph) {
        return histories().get(graph).published();
    }

    List<Version> versions() {
        return written(Version.class);
    }

    Version last() {
        return versions().get(versions().size() - 1);
    }

    List<String> acknowledged() {
        return written(Acknowledgement.class).stream()
                .map(Acknowledgement::marker)
                .toList();
    }

    <T> List<T> written(Class<T> kind) {
        return written.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    long solves() {
        return registry.get("coterie.solver.solve").timers().stream()
                .mapToLong(timer -> timer.count())
                .sum();
    }

    @Override
    public void write(SolutionEntry entry) {
        written.add(entry);
    }

    @Override
    public boolean congested(String graph) {
        return congested;
    }

    private Map<String, VersionHistory> histories() {
        Map<String, VersionHistory> histories = new HashMap<>();
        written.forEach(entry ->
                histories.computeIfAbsent(entry.graph(), VersionHistory::new).append(entry));
        return histories;
    }
}
