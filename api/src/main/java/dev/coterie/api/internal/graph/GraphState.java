package dev.coterie.api.internal.graph;

import dev.coterie.core.internal.graph.Link;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.Checkpoint;
import dev.coterie.protocol.internal.solution.Cluster;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.ClusterIds;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that the mirror holds of one graph: its last whole version, and its evidence, which may be a little newer or
 * older. The accessors are for use inside {@link #read}, during which nothing changes. Only
 * {@link #head}, {@link #settings} and {@link #hasNewerEvidence} may be used at any time, and never wait.
 */
public final class GraphState {
    /** The last whole version. It has no summary before the first, and while the graph is deleted. */
    public record Head(long version, @Nullable Summary summary, int items) {}

    private final ReadWriteLock lock = new ReentrantReadWriteLock();
    private final Clustering clustering;
    private final RecentVersions recent = new RecentVersions();
    private final ConstraintConflicts conflicts = new ConstraintConflicts();
    private final QuestionIndex questions = new QuestionIndex();
    private EvidenceGraph evidence = new EvidenceGraph();
    private volatile Head head = new Head(0, null, 0);
    private volatile GraphSettings settings = GraphSettings.DEFAULTS;
    private volatile long evidenceOffset = -1;

    public GraphState(String graph) {
        clustering = new Clustering(graph);
    }

    public <T> T read(Function<GraphState, T> reader) {
        lock.readLock().lock();
        try {
            return reader.apply(this);
        } finally {
            lock.readLock().unlock();
        }
    }

    public Head head() {
        return head;
    }

    public Clustering clustering() {
        return clustering;
    }

    public EvidenceGraph evidence() {
        return evidence;
    }

    public GraphSettings settings() {
        return settings;
    }

    public RecentVersions recent() {
        return recent;
    }

    public List<ConstraintConflicts.Conflict> conflicts() {
        return conflicts.list();
    }

    public QuestionIndex.Ranking questions(Predicate<Link> askable) {
        return questions.rank(evidence, askable);
    }

    /** Whether an item or pair has changed since the snapshot of the version with this summary. */
    public boolean hasNewerEvidence(Summary summary) {
        return evidenceOffset >= summary.offset();
    }

    /** Applies the record at this offset of {@code pairs}. */
    public void apply(GraphChange change, long offset) {
        write(() -> {
            if (change instanceof GraphChange.Pair pair) {
                evidence.setVotes(pair.a(), pair.b(), pair.votes());
                conflicts.update(pair);
                evidenceOffset = offset;
            } else if (change instanceof GraphChange.Item) {
                evidenceOffset = offset;
            } else if (change instanceof GraphChange.Settings changed) {
                settings = changed.settings();
            } else if (change instanceof GraphChange.Existence) {
                releaseIfEmpty();
            }
        });
    }

    /** Applies a whole entry of {@code solutions}. */
    public void apply(SolutionEntry entry) {
        write(() -> {
            if (!clustering.apply(entry)) {
                return;
            }
            List<ClusterEvent> events = entry instanceof Version version ? version.events() : List.of();
            if (entry instanceof Checkpoint checkpoint) {
                restore(checkpoint);
            }
            for (ClusterEvent event : events) {
                placeAll(event.added(), event.cluster());
                event.deleted().forEach(item -> evidence.place(item, null));
            }
            Summary summary = clustering.summary();
            evidence.setModel(summary == null ? null : summary.model());
            if (summary == null) {
                recent.clear();
                releaseIfEmpty();
            } else {
                recent.add(clustering.version(), summary, events);
            }
            head = new Head(clustering.version(), summary, clustering.items());
        });
    }

    private void restore(Checkpoint checkpoint) {
        for (int item : evidence.items().handles().toArray()) {
            evidence.place(evidence.items().name(item), null);
        }
        for (Cluster cluster : checkpoint.clusters()) {
            placeAll(cluster.members(), cluster.id());
        }
    }

    private void placeAll(List<String> items, long cluster) {
        String id = ClusterIds.text(cluster);
        items.forEach(item -> evidence.place(item, id));
    }

    /** Arrays never shrink, so a deleted graph gives its memory back by starting anew. */
    private void releaseIfEmpty() {
        if (evidence.items().handles().findAny().isEmpty()) {
            evidence = new EvidenceGraph();
            Summary summary = clustering.summary();
            evidence.setModel(summary == null ? null : summary.model());
        }
    }

    /** Runs any number of changes as one, once nobody reads. */
    public void write(Runnable changes) {
        lock.writeLock().lock();
        runAndUnlock(changes);
    }

    /** Runs the changes only if nobody reads, and says whether it did. */
    public boolean tryWrite(Runnable changes) {
        boolean locked = lock.writeLock().tryLock();
        if (locked) {
            runAndUnlock(changes);
        }
        return locked;
    }

    private void runAndUnlock(Runnable change) {
        try {
            change.run();
        } finally {
            lock.writeLock().unlock();
        }
    }
}
