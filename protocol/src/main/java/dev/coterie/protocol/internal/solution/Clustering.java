package dev.coterie.protocol.internal.solution;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectRBTreeMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2LongOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One graph's clustering, as replayed from its entries. Not thread-safe, though any number may read at once.
 *
 * <p>A version applies only on top of the one before it. After a gap, which compaction leaves at the start of the
 * log, the state stays at its last whole version until the checkpoint that allowed the gap arrives.
 */
public final class Clustering {
    private final String graph;
    private final Object2LongOpenCustomHashMap<String> clusterOfItem =
            new Object2LongOpenCustomHashMap<>(ItemHash.STRATEGY);
    private final Long2ObjectRBTreeMap<Cluster> clusters = new Long2ObjectRBTreeMap<>();
    private final Long2LongOpenHashMap successors = new Long2LongOpenHashMap();
    private long version;
    private long nextCluster = 1;
    private @Nullable Summary summary;

    public Clustering(String graph) {
        this.graph = graph;
    }

    /** Applies an entry of this graph, and says whether that led to a later version. */
    public boolean apply(SolutionEntry entry) {
        if (entry instanceof Version next && next.number() == version + 1) {
            advance(next);
            return true;
        }
        if (entry instanceof Checkpoint checkpoint && checkpoint.version() > version) {
            restore(checkpoint);
            return true;
        }
        return false;
    }

    public String graph() {
        return graph;
    }

    /** 0 before the first version. */
    public long version() {
        return version;
    }

    /** Null before the first version, and while the graph is deleted. */
    public @Nullable Summary summary() {
        return summary;
    }

    /** The lowest cluster id that was never used. */
    public long nextCluster() {
        return nextCluster;
    }

    public int items() {
        return clusterOfItem.size();
    }

    /** The item's cluster, or {@link ClusterIds#NONE} for an unknown item. */
    public long clusterOf(String item) {
        return clusterOfItem.getLong(item);
    }

    /** The live cluster with this id, or null. */
    public @Nullable Cluster cluster(long id) {
        return clusters.get(id);
    }

    /** A view of the live clusters, by ascending id. */
    public Collection<Cluster> clusters() {
        return Collections.unmodifiableCollection(clusters.values());
    }

    /** A view of the live clusters with a larger id, by ascending id. */
    public Iterable<Cluster> clustersAfter(long id) {
        return Collections.unmodifiableCollection(clusters.tailMap(id + 1).values());
    }

    /** The live cluster that an id is or leads to; {@link ClusterIds#NONE} when it was dissolved or never used. */
    public long resolve(long id) {
        long current = id;
        for (int steps = 0; current != ClusterIds.NONE && !clusters.containsKey(current); steps++) {
            if (steps > successors.size()) {
                throw SolutionCodec.damaged(graph, "the retired id " + ClusterIds.text(id) + " leads in a circle");
            }
            current = successors.get(current);
        }
        return current;
    }

    /** A copy of the state that shares the immutable clusters. */
    public Checkpoint checkpoint() {
        LongArrayList retired = new LongArrayList();
        LongArrayList live = new LongArrayList();
        for (long id : successors.keySet().longStream().sorted().toArray()) {
            long successor = resolve(id);
            if (successor != ClusterIds.NONE) {
                retired.add(id);
                live.add(successor);
            }
        }
        return new Checkpoint(
                graph,
                version,
                summary,
                nextCluster,
                List.copyOf(clusters.values()),
                retired.toLongArray(),
                live.toLongArray());
    }

    private void advance(Version next) {
        version = next.number();
        summary = next.summary();
        if (summary == null) {
            clear();
            return;
        }
        for (ClusterEvent event : next.events()) {
            event.added().forEach(item -> clusterOfItem.put(item, event.cluster()));
            event.deleted().forEach(clusterOfItem::removeLong);
            nextCluster = Math.max(nextCluster, event.cluster() + 1);
            if (event.type() == ClusterEvent.Type.MERGED) {
                for (long retired : event.from()) {
                    clusters.remove(retired);
                    successors.put(retired, event.cluster());
                }
            }
        }
        List<String> added = new ArrayList<>();
        boolean shrunk = false;
        for (ClusterEvent event : next.events()) {
            added.addAll(event.added());
            shrunk |= !event.removed().isEmpty() || !event.deleted().isEmpty();
            if (event.part() == event.parts()) {
                updateMembers(event.cluster(), added, shrunk);
                added = new ArrayList<>();
                shrunk = false;
            }
        }
    }

    private void updateMembers(long id, List<String> added, boolean shrunk) {
        Cluster before = clusters.get(id);
        List<String> members = new ArrayList<>(before == null ? List.of() : before.members());
        if (shrunk) {
            members.removeIf(item -> clusterOf(item) != id);
        }
        members.addAll(added);
        Collections.sort(members);
        if (members.isEmpty()) {
            clusters.remove(id);
        } else {
            clusters.put(id, new Cluster(id, version, List.copyOf(members)));
        }
    }

    private void restore(Checkpoint checkpoint) {
        clear();
        version = checkpoint.version();
        summary = checkpoint.summary();
        nextCluster = checkpoint.nextCluster();
        for (Cluster cluster : checkpoint.clusters()) {
            clusters.put(cluster.id(), cluster);
            cluster.members().forEach(item -> clusterOfItem.put(item, cluster.id()));
        }
        for (int index = 0; index < checkpoint.retired().length; index++) {
            successors.put(checkpoint.retired()[index], checkpoint.successors()[index]);
        }
    }

    private void clear() {
        clusterOfItem.clear();
        clusterOfItem.trim();
        clusters.clear();
        successors.clear();
        successors.trim();
    }
}
