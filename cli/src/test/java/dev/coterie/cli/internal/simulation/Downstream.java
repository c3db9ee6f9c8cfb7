package dev.coterie.cli.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coterie.api.internal.publish.PublicJson;
import dev.coterie.core.internal.graph.Constraints;
import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.ClusterIds;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A consumer that knows only the public events, and holds every version to the named invariants. */
final class Downstream {
    private final Map<String, String> clusterOf = new HashMap<>();
    private final Set<String> usedIds = new HashSet<>();
    private long number;

    /** Takes the next version, the api's replay of it, and the graph of its snapshot; null for a deletion. */
    void accept(Version version, Clustering replayed, Truth snapshot) {
        assertThat(version.number()).as("versions rise by one").isEqualTo(++number);
        Map<String, String> before = Map.copyOf(clusterOf);
        version.events().forEach(event -> apply(PublicJson.event(version.graph(), number, event), before));
        eventsReplayToTheState(version, replayed, before);
        if (snapshot == null) {
            assertThat(clusterOf).as("a deleted graph has no items").isEmpty();
            return;
        }
        assertThat(clusterOf.keySet())
                .as("every item has a cluster")
                .isEqualTo(Set.of(snapshot.evidence().ids()));
        theCostIsTrueAndTheBoundHolds(version.summary(), snapshot);
        constraintsHold(version.summary(), snapshot);
        aMajorityKeepsItsId(before);
    }

    BigDecimal cost(Truth truth) {
        return truth.cost(truth.labels(clusterOf));
    }

    private void apply(JsonNode event, Map<String, String> before) {
        String cluster = event.get("cluster").asText();
        if (List.of("created", "split").contains(event.get("type").asText())) {
            assertThat(usedIds.add(cluster)).as("ids are never reused").isTrue();
        } else {
            assertThat(before).as("other events are about live ids").containsValue(cluster);
        }
        for (JsonNode item : event.get("added")) {
            assertThat(clusterOf.put(item.asText(), cluster))
                    .as("only changes are published")
                    .isNotEqualTo(cluster);
        }
        event.get("deleted")
                .forEach(item -> assertThat(clusterOf.remove(item.asText())).isNotNull());
    }

    private void eventsReplayToTheState(Version version, Clustering replayed, Map<String, String> before) {
        Map<String, String> state = new HashMap<>();
        replayed.clusters()
                .forEach(cluster -> cluster.members().forEach(item -> state.put(item, ClusterIds.text(cluster.id()))));
        assertThat(clusterOf).as("events replay to the state").isEqualTo(state);
        for (ClusterEvent event : version.events()) {
            String id = ClusterIds.text(event.cluster());
            assertThat(event.size()).isEqualTo(Collections.frequency(clusterOf.values(), id));
            assertThat(event.removed())
                    .isEqualTo(before.keySet().stream()
                            .filter(item -> before.get(item).equals(id)
                                    && !clusterOf.getOrDefault(item, id).equals(id))
                            .sorted()
                            .toList());
            if (event.type() == ClusterEvent.Type.MERGED) {
                assertThat(event.from())
                        .as("a retired id leads on")
                        .allMatch(old -> replayed.resolve(old) == event.cluster());
            }
        }
    }

    private void theCostIsTrueAndTheBoundHolds(Summary summary, Truth snapshot) {
        assertThat(summary.cost())
                .as("the cost is the true cost")
                .isEqualTo(cost(snapshot).doubleValue());
        assertThat(summary.pairs()).isEqualTo(snapshot.evidence().graph().pairs());
        assertThat(summary.clusters()).isEqualTo(Set.copyOf(clusterOf.values()).size());
        BigDecimal best = snapshot.bestKnownCost().min(cost(snapshot));
        assertThat(Decimals.of(summary.lowerBound()))
                .as("the bound never exceeds the optimum")
                .isLessThanOrEqualTo(best);
        if (summary.status() == Summary.Status.OPTIMAL) {
            assertThat(cost(snapshot)).as("optimal is exact").isEqualByComparingTo(best);
            assertThat(summary.lowerBound())
                    .as("optimal is never false")
                    .isGreaterThanOrEqualTo(summary.cost() * (1 - 1e-6));
        }
    }

    private void constraintsHold(Summary summary, Truth snapshot) {
        Evidence evidence = snapshot.evidence();
        int[] labels = snapshot.labels(clusterOf);
        Constraints settled = Constraints.of(evidence);
        assertThat(evidence.cannotLinks())
                .as("cannot-links hold")
                .allMatch(link -> labels[link.a()] != labels[link.b()]);
        assertThat(settled.mustLinks()).as("must-links hold").allMatch(link -> labels[link.a()] == labels[link.b()]);
        assertThat(summary.conflicts())
                .as("conflicts are counted")
                .isEqualTo(settled.conflicts().size());
    }

    private void aMajorityKeepsItsId(Map<String, String> before) {
        before.forEach((item, old) -> {
            String now = clusterOf.get(item);
            long shared = before.keySet().stream()
                    .filter(other -> now != null && before.get(other).equals(old) && now.equals(clusterOf.get(other)))
                    .count();
            if (2 * shared
                    > Math.max(
                            Collections.frequency(before.values(), old),
                            Collections.frequency(clusterOf.values(), now))) {
                assertThat(now)
                        .as("a cluster keeps its id while most of it persists")
                        .isEqualTo(old);
            }
        });
    }
}
