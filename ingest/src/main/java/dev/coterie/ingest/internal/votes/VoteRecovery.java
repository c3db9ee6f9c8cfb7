package dev.coterie.ingest.internal.votes;

import dev.coterie.ingest.internal.batch.BatchWriter;
import dev.coterie.ingest.internal.batch.Origin;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.votes.VoteStamp;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Rebuilds a partition of {@code pairs} from the same partition of the votes changelog, and the other way round. */
public final class VoteRecovery {
    private static final VoteStamp LOST = new VoteStamp(VoteStamp.OLDEST, VoteStamp.ANY_KEY);

    private VoteRecovery() {}

    /**
     * Emits all that {@code pairs} must hold: a graph before its items, and items before pairs.
     *
     * @param changelog hands the key and value of each record, in order, to the reader that it is given
     */
    public static void pairsFromChangelog(
            Consumer<BiConsumer<byte[], byte @Nullable []>> changelog, Consumer<GraphChange> pairs) {
        PartitionVotes state = new PartitionVotes(new StateSize());
        changelog.accept(state::restore);
        state.graphs.values().forEach(graph -> graph.describe(pairs));
        state.markers.describe(pairs);
    }

    /**
     * Emits the key and value of changelog records that restore the graphs. {@code pairs} has no times, so what is
     * restored counts as older than any observation, and earlier retractions and deletions are forgotten.
     *
     * @param live the last record of each key of {@code pairs}, in any order and without tombstones
     * @return the graphs whose deletion was under way. It ends where it stood, and must be sent again
     */
    public static List<String> changelogFromPairs(Iterable<GraphChange> live, BiConsumer<byte[], byte[]> changelog) {
        Map<String, GraphSettings> graphs = new LinkedHashMap<>();
        List<String> halfDeleted = new ArrayList<>();
        for (GraphChange change : live) {
            String graph = change.graph();
            if (change instanceof GraphChange.Marker marker) {
                // Dated long ago, so that ingest withdraws it.
                changelog.accept(ChangelogFormat.markerKey(graph, marker.id()), ChangelogFormat.time(0));
            } else if (change instanceof GraphChange.Deleting) {
                halfDeleted.add(graph);
                changelog.accept(ChangelogFormat.deferredKey(graph, 0), ChangelogFormat.batch(emptyDeletion(graph)));
            } else if (change instanceof GraphChange.Settings settings) {
                graphs.put(graph, settings.settings());
            } else {
                graphs.putIfAbsent(graph, GraphSettings.DEFAULTS);
                restoreEvidence(change, changelog);
            }
        }
        graphs.forEach((graph, settings) ->
                changelog.accept(ChangelogFormat.graphKey(graph), ChangelogFormat.graph(LOST.time(), LOST, settings)));
        return halfDeleted;
    }

    private static void restoreEvidence(GraphChange change, BiConsumer<byte[], byte[]> changelog) {
        if (change instanceof GraphChange.Item item) {
            changelog.accept(ChangelogFormat.itemKey(item.graph(), item.item()), ChangelogFormat.time(LOST.time()));
        } else if (change instanceof GraphChange.Pair pair) {
            BinaryWriter votes = ChangelogFormat.value();
            pair.votes().forEach(vote -> ChangelogFormat.writeVote(votes, vote, LOST));
            changelog.accept(ChangelogFormat.pairKey(pair.graph(), pair.a(), pair.b()), votes.toBytes());
        }
    }

    /** Too old to remove anything. Its end tells the worker to solve the graph again. */
    private static byte[] emptyDeletion(String graph) {
        BatchWriter batch = new BatchWriter(graph);
        batch.add(new Observation.GraphDeletion(graph, LOST.time() - 1), new Origin(0, 0, 0, null, null));
        return batch.take();
    }
}
