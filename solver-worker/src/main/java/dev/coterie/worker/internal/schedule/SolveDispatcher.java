package dev.coterie.worker.internal.schedule;

import dev.coterie.core.internal.incremental.Component;
import dev.coterie.core.internal.incremental.IncrementalClustering;
import dev.coterie.core.internal.solve.SolveSettings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Turns waiting components into batches. A graph has only a few in a pass at once, so that graphs take turns. */
final class SolveDispatcher {
    /** The size of a quick batch: some tens of milliseconds of work. */
    private static final int BATCH = 50_000;

    private final IncrementalClustering clustering;
    private final PassQueues queues;
    private final SolveResources resources;
    private final Map<Pass, Set<ScheduledSolve>> running = new EnumMap<>(Pass.class);
    private final Queue<FinishedSolve> results = new ConcurrentLinkedQueue<>();
    private long quickSize;

    SolveDispatcher(IncrementalClustering clustering, PassQueues queues, SolveResources resources) {
        this.clustering = clustering;
        this.queues = queues;
        this.resources = resources;
    }

    /** Includes the solves whose results have not been taken yet. */
    Set<ScheduledSolve> running(Pass pass) {
        return running.computeIfAbsent(pass, unused -> new HashSet<>());
    }

    void dispatch(SolveSettings settings) {
        for (Pass pass : Pass.values()) {
            while (!queues.waiting(pass).isEmpty() && hasRoom(pass)) {
                List<ScheduledSolve> solves = take(pass);
                if (solves.isEmpty()) {
                    break;
                }
                resources.executors().submit(pass, new SolveBatch(pass, solves, settings, resources, results::add));
            }
        }
    }

    @Nullable
    FinishedSolve poll() {
        FinishedSolve finished = results.poll();
        if (finished != null) {
            ScheduledSolve solve = finished.solve();
            running(solve.pass).remove(solve);
            quickSize -= solve.pass == Pass.QUICK ? solve.size : 0;
        }
        return finished;
    }

    private boolean hasRoom(Pass pass) {
        PassExecutors executors = resources.executors();
        return switch (pass) {
            case QUICK -> quickSize < 2L * executors.threads() * BATCH;
            case LARGE -> running(pass).size() < executors.threads();
            case SHORT, FULL -> running(pass).isEmpty();
            case SPARE -> running(pass).isEmpty() && executors.idle();
        };
    }

    private List<ScheduledSolve> take(Pass pass) {
        long room = pass == Pass.QUICK ? BATCH : pass == Pass.LARGE ? 1 : Long.MAX_VALUE;
        List<ScheduledSolve> solves = new ArrayList<>();
        for (Iterator<Component> line = queues.waiting(pass).iterator(); line.hasNext() && room > 0; ) {
            Component component = line.next();
            ComponentSchedule schedule = queues.scheduleOf(component);
            if (schedule.solve(pass) == null) {
                line.remove();
                ScheduledSolve solve = new ScheduledSolve(
                        pass,
                        clustering.beginSolve(component, pass.first()),
                        clustering.size(component, Integer.MAX_VALUE),
                        pass == Pass.SPARE ? schedule.sparesLeft : 0);
                schedule.setSolve(pass, solve);
                running(pass).add(solve);
                quickSize += pass == Pass.QUICK ? solve.size : 0;
                room -= solve.size;
                solves.add(solve);
            }
        }
        return solves;
    }
}
