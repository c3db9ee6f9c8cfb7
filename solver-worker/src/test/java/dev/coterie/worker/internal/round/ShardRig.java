package dev.coterie.worker.internal.round;

import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.Version;
import dev.coterie.worker.internal.WorkerSettings;
import dev.coterie.worker.internal.metrics.WorkerMetrics;
import dev.coterie.worker.internal.solve.Pass;
import dev.coterie.worker.internal.version.History;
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

/** A shard with its logs in memory, a clock that the test moves, and jobs that run only when their pass is let. */
final class ShardRig implements Outlet {
    private record Queued(Pass pass, Runnable job) {}

    final List<GraphChange> pairs = new ArrayList<>();
    final List<SolutionEntry> written = new ArrayList<>();
    final Set<Pass> held = EnumSet.noneOf(Pass.class);
    WorkerSettings settings = WorkerSettings.defaults().withThreads(1).withTimeLimit(Duration.ofMillis(20));
    MeterRegistry registry;
    Shard shard;
    Executor rounds = Runnable::run;
    boolean congested;
    long now;

    private final List<Queued> jobs = new ArrayList<>();

    ShardRig() {
        restart();
    }

    /** Starts another worker on the same logs. A null in {@link #pairs} is a record that compaction removed. */
    void restart() {
        jobs.clear();
        registry = new SimpleMeterRegistry();
        shard = new Shard(context(), this);
        for (int offset = 0; offset < pairs.size(); offset++) {
            if (pairs.get(offset) != null) {
                shard.accept(pairs.get(offset), offset, 0);
            }
        }
        shard.start(histories(), now, pairs.size());
    }

    Context context() {
        return settings.context(
                step -> rounds.execute(step),
                pass -> job -> jobs.add(new Queued(pass, job)),
                new WorkerMetrics(registry));
    }

    /** Sends changes, and lets some intervals pass. */
    Activity feed(GraphChange... changes) {
        return feed(List.of(changes));
    }

    Activity feed(List<GraphChange> changes) {
        send(changes);
        Activity activity = Activity.NONE;
        for (int step = 0; step < 12; step++) {
            activity = step();
        }
        return activity;
    }

    void send(List<GraphChange> changes) {
        for (GraphChange change : changes) {
            shard.accept(change, pairs.size(), 0);
            pairs.add(change);
        }
    }

    /** Lets one interval pass. */
    Activity step() {
        now += settings.interval().toMillis();
        Activity activity = shard.step(now, pairs.size());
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

    private Map<String, History> histories() {
        Map<String, History> histories = new HashMap<>();
        written.forEach(
                entry -> histories.computeIfAbsent(entry.graph(), History::new).append(entry));
        return histories;
    }
}
