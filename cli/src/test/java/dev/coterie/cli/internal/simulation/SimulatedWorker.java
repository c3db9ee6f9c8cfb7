package dev.coterie.cli.internal.simulation;

import dev.coterie.core.internal.incremental.WarmStateCache;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.worker.internal.learn.LearningResources;
import dev.coterie.worker.internal.metrics.WorkerMetrics;
import dev.coterie.worker.internal.round.EntrySink;
import dev.coterie.worker.internal.round.PartitionGraphs;
import dev.coterie.worker.internal.round.RoundContext;
import dev.coterie.worker.internal.round.StepUrgency;
import dev.coterie.worker.internal.schedule.Pass;
import dev.coterie.worker.internal.schedule.PassExecutors;
import dev.coterie.worker.internal.schedule.SolveResources;
import dev.coterie.worker.internal.version.VersionHistory;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;

/** One life of a worker. Its steps and jobs end in any order and at any time, and what it has not yet committed dies with it. */
final class SimulatedWorker implements EntrySink {
    final Queue<SolutionEntry> uncommitted = new ArrayDeque<>();

    private final Random random;
    private final List<GraphChange> pairs;
    private final List<Runnable> jobs = new ArrayList<>();
    private final PartitionGraphs graphs;
    private int position;
    private long now;

    /** Catches up on {@code pairs}, of which a random prefix is compacted, and starts. */
    SimulatedWorker(Random random, List<GraphChange> pairs, List<SolutionEntry> solutions, boolean learn) {
        this.random = random;
        this.pairs = pairs;
        WorkerMetrics metrics = new WorkerMetrics(new SimpleMeterRegistry());
        // Rounds go on without large components, so a low threshold makes most results late.
        SolveResources solvers = new SolveResources(
                new PassExecutors(1, pass -> job -> jobs.add(() -> run(pass, job))),
                new WarmStateCache(1 << 20),
                random.nextInt(1, 30),
                Long.MAX_VALUE,
                metrics);
        SolveSettings defaults = SolveSettings.defaults().withTimeLimit(Duration.ofMillis(50));
        LearningResources learning = new LearningResources(learn, jobs::add, Long.MAX_VALUE, metrics);
        graphs = new PartitionGraphs(
                new RoundContext(2, defaults, this::runNowOrLater, solvers, learning, metrics), this);

        int compacted = random.nextInt(pairs.size() + 1);
        Map<ByteBuffer, Integer> latest = new HashMap<>();
        for (int offset = 0; offset < compacted; offset++) {
            latest.put(ByteBuffer.wrap(PairsCodec.key(pairs.get(offset))), offset);
        }
        for (; position < pairs.size(); position++) {
            if (position >= compacted
                    || (latest.containsValue(position) && PairsCodec.value(pairs.get(position)) != null)) {
                graphs.accept(pairs.get(position), position, 0);
            }
        }
        Map<String, VersionHistory> histories = new HashMap<>();
        solutions.forEach(entry ->
                histories.computeIfAbsent(entry.graph(), VersionHistory::new).append(entry));
        graphs.start(histories, now, position);
    }

    /** Reads some records, ends some jobs, and takes a step. Returns whether it is at rest. */
    boolean step() {
        for (int count = random.nextInt(12); count > 0 && position < pairs.size(); count--, position++) {
            graphs.accept(pairs.get(position), position, 0);
        }
        while (!jobs.isEmpty() && random.nextInt(3) == 0) {
            jobs.remove(random.nextInt(jobs.size())).run();
        }
        // Now and then the pause between two runs of learning passes.
        now += random.nextInt(10) == 0 ? 1_000 : 1;
        StepUrgency activity = graphs.step(now, position);
        return activity.compareTo(StepUrgency.TIMER) <= 0 && position == pairs.size() && uncommitted.isEmpty();
    }

    /**
     * An interrupted solve gives a poor answer and no bound, which sends the component on to longer passes. The last
     * is left alone, since a component that is never given any time cannot be expected to end proven.
     */
    private void run(Pass pass, Runnable job) {
        if (random.nextBoolean() && pass != Pass.SPARE) {
            Thread.currentThread().interrupt();
        }
        job.run();
        boolean unused = Thread.interrupted();
    }

    private void runNowOrLater(Runnable step) {
        if (random.nextInt(4) == 0) {
            jobs.add(step);
        } else {
            step.run();
        }
    }

    int halted() {
        return graphs.statistics().halted();
    }

    @Override
    public void write(SolutionEntry entry) {
        uncommitted.add(entry);
    }

    @Override
    public boolean congested(String graph) {
        return uncommitted.size() > 2;
    }
}
