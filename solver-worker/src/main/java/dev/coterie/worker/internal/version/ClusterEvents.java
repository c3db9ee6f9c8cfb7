package dev.coterie.worker.internal.version;

import dev.coterie.core.internal.incremental.ClusterChange;
import dev.coterie.core.internal.incremental.IncrementalClustering;
import dev.coterie.protocol.internal.solution.Cluster;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.Clustering;
import java.util.ArrayList;
import java.util.List;

/** The events that lead from the published clustering to the next version's. */
public final class ClusterEvents {
    private ClusterEvents() {}

    /** The events since the last call. Unless there are none, they must be published before the next. */
    public static List<ClusterEvent> take(IncrementalClustering working, Clustering published) {
        List<ClusterEvent> events = new ArrayList<>();
        for (ClusterChange change : working.takeClusterChanges(published::clusterOf, published.nextCluster())) {
            events.addAll(ClusterEvent.inParts(
                    ClusterEvent.Type.valueOf(change.kind().name()),
                    change.id(),
                    change.size(),
                    change.from(),
                    change.added(),
                    change.removed(),
                    change.deleted()));
        }
        return events;
    }

    /** The events of a graph's deletion. */
    public static List<ClusterEvent> dissolveAll(Clustering published) {
        List<ClusterEvent> events = new ArrayList<>();
        for (Cluster cluster : published.clusters()) {
            events.addAll(ClusterEvent.inParts(
                    ClusterEvent.Type.DISSOLVED, cluster.id(), 0, List.of(), List.of(), List.of(), cluster.members()));
        }
        return events;
    }
}
