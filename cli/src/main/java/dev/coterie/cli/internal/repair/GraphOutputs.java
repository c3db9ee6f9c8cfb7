package dev.coterie.cli.internal.repair;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coterie.api.internal.publish.PublicJson;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.solution.Checkpoint;
import dev.coterie.protocol.internal.solution.Cluster;
import dev.coterie.protocol.internal.solution.ClusterIds;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** What the output topics say of one graph, from which its part of {@code solutions} can be made again. */
final class GraphOutputs {
    private static final Set<String> CREATING = Set.of("created", "split");

    private record Assignment(long cluster, long version) {}

    private final String name;
    private final Map<String, Assignment> assignments = new TreeMap<>();
    private final Map<Long, Long> successors = new HashMap<>();
    private @Nullable JsonNode summary;
    private long version;
    private long highestId;
    private boolean sawCreation;
    private boolean sawFirstCluster;

    GraphOutputs(String name) {
        this.name = name;
    }

    /** The graph that an output record is about. A graph's name has no slash. */
    static String graphOf(ConsumerRecord<byte[], byte[]> record) {
        return new String(record.key(), UTF_8).split("/", 2)[0];
    }

    void accept(Topic topic, ConsumerRecord<byte[], byte[]> record) {
        long number = PublicJson.versionOf(record);
        version = Math.max(version, number);
        JsonNode json = record.value() == null ? null : PublicJson.parse(record.value());
        long cluster = json == null ? 0 : ClusterIds.parse(json.path("cluster").asText());
        highestId = Math.max(highestId, cluster);
        if (topic == Topic.CLUSTERINGS) {
            summary = json;
        } else if (topic == Topic.ASSIGNMENTS) {
            String item = new String(record.key(), UTF_8).substring(name.length() + 1);
            assignments.compute(item, (unused, before) -> json == null ? null : new Assignment(cluster, number));
        } else if (json != null && CREATING.contains(json.path("type").asText())) {
            sawCreation = true;
            sawFirstCluster |= cluster == 1;
        } else if (json != null && json.path("type").asText().equals("merged")) {
            json.path("from").forEach(retired -> successors.put(ClusterIds.parse(retired.asText()), cluster));
        }
    }

    /** Whether the events go back to the graph's first cluster, so that every merge is known. */
    boolean hasAllMerges() {
        return sawFirstCluster || highestId == 0;
    }

    /**
     * The graph as last published, with no bound, so that the worker solves it again from there.
     *
     * @param recordsEver how many records the graph's partitions of the outputs have ever had. Every id took at least one
     * @param pairsEnd the end of its partition of {@code pairs}, so that no earlier deletion there is published again
     */
    Checkpoint checkpoint(long recordsEver, long pairsEnd) {
        // Ids rise, so the last creation names the highest. If it has expired, ids resume beyond any that can have
        // been.
        long nextCluster = 1 + (sawCreation ? highestId : Math.max(highestId, recordsEver));
        Map<Long, List<String>> members = new TreeMap<>();
        Map<Long, Long> changedIn = new HashMap<>();
        assignments.forEach((item, assignment) -> {
            members.computeIfAbsent(assignment.cluster(), unused -> new ArrayList<>())
                    .add(item);
            changedIn.merge(assignment.cluster(), assignment.version(), Math::max);
        });
        List<Cluster> clusters = new ArrayList<>();
        members.forEach((id, items) -> clusters.add(new Cluster(id, changedIn.getOrDefault(id, version), items)));

        Clustering clustering = new Clustering(name);
        clustering.apply(new Checkpoint(
                name,
                version,
                summary == null && clusters.isEmpty() ? null : unbounded(clusters.size(), pairsEnd),
                nextCluster,
                clusters,
                successors.keySet().stream().mapToLong(Long::longValue).toArray(),
                successors.values().stream().mapToLong(Long::longValue).toArray()));
        return clustering.checkpoint();
    }

    private Summary unbounded(int clusters, long offset) {
        JsonNode last = summary == null ? PublicJson.versioned(name, version) : summary;
        return new Summary(
                        assignments.size(),
                        last.path("pairs").asLong(),
                        last.path("constraints").asLong(),
                        last.path("conflicts").asLong(),
                        clusters,
                        last.path("cost").asDouble(),
                        0,
                        Summary.Status.BOUNDED,
                        null,
                        Summary.Work.NONE,
                        offset,
                        last.path("timestamp").asLong(),
                        0)
                .withModel(PublicJson.modelOf(last));
    }
}
