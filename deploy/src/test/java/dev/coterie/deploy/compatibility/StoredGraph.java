package dev.coterie.deploy.compatibility;

import static dev.coterie.deploy.compatibility.GraphClient.JSON;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coterie.deploy.Http;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a running platform says of one graph.
 *
 * @param version the last one published, which may be the graph's deletion
 * @param clusterIds all that the graph has had
 * @param answers by the address after the graph's own: the status, and the body unless it is a refusal
 */
record StoredGraph(
        long version, Set<String> clusterIds, Map<String, String> assignments, Map<String, JsonNode> answers) {
    private static final List<String> LASTING_SUMMARY =
            List.of("graph", "items", "pairs", "clusters", "constraints", "conflicts", "cost");

    static StoredGraph read(GraphClient graph, OutputTopics topics) throws IOException {
        Set<String> ids = topics.clusterIds(graph.name());
        Map<String, String> assignments = new TreeMap<>(graph.assignments());
        assertThat(topics.assignments(graph.name())).isEqualTo(assignments);
        List<String> addresses = new ArrayList<>(List.of("", "/settings", "/observers", "/conflicts"));
        ids.forEach(id -> addresses.add("/clusters/" + id));
        assignments.keySet().forEach(item -> addresses.add("/item/pairs?id=" + GraphClient.escape(item)));
        Map<String, JsonNode> answers = new TreeMap<>();
        for (String address : addresses) {
            answers.put(address, answer(graph, address));
        }
        return new StoredGraph(Collections.max(topics.versions(graph.name())), ids, assignments, answers);
    }

    /** The graph is as it was, though answers may have gained fields. */
    void assertWholeIn(GraphClient graph, OutputTopics topics) throws IOException {
        assertThat(graph.assignments()).as("clusters of " + graph.name()).isEqualTo(assignments);
        assertThat(topics.assignments(graph.name()))
                .as("assignments of " + graph.name())
                .isEqualTo(assignments);
        for (var expected : answers.entrySet()) {
            assertContains(answer(graph, expected.getKey()), expected.getValue(), graph.path(expected.getKey()) + " $");
        }
    }

    /** Versions have gone on from the stored one, and no cluster has taken an id that was retired. */
    void assertContinuedIn(GraphClient graph, OutputTopics topics) throws IOException {
        List<Long> versions = topics.versions(graph.name());
        assertThat(versions).as("versions of " + graph.name()).isSorted().doesNotHaveDuplicates();
        List<Long> later = versions.stream().filter(number -> number > version).toList();
        assertThat(later).as("new versions of " + graph.name()).isNotEmpty().endsWith(version + later.size());

        Map<String, String> now = graph.assignments();
        assertThat(topics.assignments(graph.name())).isEqualTo(now);
        now.forEach((item, id) -> {
            if (clusterIds.contains(id)) {
                assertThat(assignments.keySet())
                        .as("%s of %s goes on from the cluster that had this id", id, graph.name())
                        .anyMatch(member -> id.equals(assignments.get(member)) && id.equals(now.get(member)));
            }
        });
    }

    private static JsonNode answer(GraphClient graph, String address) throws IOException {
        Http http = graph.get(address);
        ObjectNode answer = JSON.createObjectNode().put("status", http.status());
        if (http.status() > 0 && http.status() < 400) {
            ObjectNode body = (ObjectNode) JSON.readTree(http.body());
            // A later build may publish a version with a better bound as soon as it starts.
            body.remove("version");
            answer.set("body", address.isEmpty() ? body.retain(LASTING_SUMMARY) : body);
        }
        return answer;
    }

    private static void assertContains(JsonNode actual, JsonNode expected, String place) {
        if (expected.isObject()) {
            for (var field : expected.properties()) {
                assertContains(actual.path(field.getKey()), field.getValue(), place + "." + field.getKey());
            }
        } else if (expected.isArray()) {
            assertThat(actual.size()).as(place).isEqualTo(expected.size());
            for (int i = 0; i < expected.size(); i++) {
                assertContains(actual.path(i), expected.get(i), place + "[" + i + "]");
            }
        } else {
            assertThat(actual.toString()).as(place).isEqualTo(expected.toString());
        }
    }
}
