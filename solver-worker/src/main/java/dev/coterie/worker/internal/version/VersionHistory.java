package dev.coterie.worker.internal.version;

import dev.coterie.protocol.internal.solution.Checkpoint;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.SummaryModel;
import dev.coterie.protocol.internal.solution.Version;

/** What has been written about one graph: the clustering that it replays to, and whether a checkpoint is due. */
public final class VersionHistory {
    /** An entry weighs as much as this many items, for its summary and its record. */
    private static final int ENTRY = 20;

    private static final int LEAST_BETWEEN_CHECKPOINTS = 20_000;

    private final Clustering published;
    private long weightSinceCheckpoint;
    private boolean namesDeletedItems;
    private long highestVersion;

    public VersionHistory(String graph) {
        published = new Clustering(graph);
    }

    public Clustering published() {
        return published;
    }

    /** Takes an entry that was read back, or is about to be written. */
    public void append(SolutionEntry entry) {
        published.apply(entry);
        Summary summary = published.summary();
        SummaryModel model = summary == null ? null : summary.model();
        weightSinceCheckpoint += ENTRY + (model == null ? 0L : model.observers().size());
        if (entry instanceof Checkpoint) {
            weightSinceCheckpoint = 0;
            namesDeletedItems = false;
        } else if (entry instanceof Version version) {
            highestVersion = Math.max(highestVersion, version.number());
            for (ClusterEvent event : version.events()) {
                weightSinceCheckpoint +=
                        1L + event.added().size() + event.removed().size();
                namesDeletedItems |= !event.deleted().isEmpty();
            }
        }
    }

    /** False when a gap in the log kept a version from being replayed. */
    public boolean complete() {
        return highestVersion <= published.version();
    }

    /** Whether the log has outgrown the state, so that writing checkpoints adds at most half to what is written. */
    public boolean overgrown() {
        return weightSinceCheckpoint > LEAST_BETWEEN_CHECKPOINTS + 2L * published.items();
    }

    /** Whether the ids of deleted items stay in the log until there is a checkpoint. */
    public boolean namesDeletedItems() {
        return namesDeletedItems;
    }
}
