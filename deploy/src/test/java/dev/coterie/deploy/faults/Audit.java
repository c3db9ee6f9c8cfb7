package dev.coterie.deploy.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coterie.deploy.Http;
import dev.coterie.deploy.Tool;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What must hold of a platform whenever its feed has paused. */
final class Audit implements AutoCloseable {
    private final Script script;
    private final KafkaSettings kafka;
    private final Downstream downstream;
    private final Map<String, Map<String, String>> settled = new HashMap<>();

    Audit(Script script, KafkaSettings kafka) {
        this.script = script;
        this.kafka = kafka;
        downstream = new Downstream(kafka);
    }

    void awaitEverywhere(String item) {
        Site.patiently().alias(item + " in every graph").until(() -> isEverywhere(item));
    }

    boolean isEverywhere(String item) throws IOException {
        downstream.poll();
        return Script.GRAPHS.stream()
                .allMatch(graph -> downstream.graph(graph).assigned.containsKey(item));
    }

    void check() throws IOException {
        Set<Set<String>> clusters = script.clusters();
        for (String name : Script.GRAPHS) {
            Site.patiently().untilAsserted(() -> assertSame(evidence(name), script.evidence(), "votes of " + name));
            Downstream.Graph graph = downstream.graph(name);
            Site.patiently().failFast(this::poll).untilAsserted(() -> {
                assertSame(
                        Downstream.clusters(graph.assigned.keySet(), graph.assigned::get),
                        clusters,
                        "clusters of " + name);
                assertWhole(name, graph);
                assertThat(graph.summary.get("cost").asDouble()).isEqualTo(script.cost());
                assertThat(graph.summary.get("status").asText()).isEqualTo("optimal");
            });
            Map<String, String> before = settled.getOrDefault(name, new HashMap<>());
            before.keySet().retainAll(graph.assigned.keySet());
            assertThat(before)
                    .as("ids of " + name)
                    .allSatisfy(
                            (item, id) -> assertThat(graph.assigned.get(item)).isEqualTo(id));
            settled.put(name, new HashMap<>(graph.assigned));
        }
    }

    /** The file's votes so far are stored, and the last version has their items and costs what they say. */
    void check(FileFeed file) {
        Set<FileFeed.Vote> votes = file.sent();
        if (votes.isEmpty()) {
            return;
        }
        Site.patiently().untilAsserted(() -> {
            List<FileFeed.Vote> stored = FileFeed.parse(export(FileFeed.GRAPH));
            assertSame(Set.copyOf(stored), votes, "votes of the file");
            assertThat(stored).hasSameSizeAs(votes);
        });
        Downstream.Graph graph = downstream.graph(FileFeed.GRAPH);
        Site.patiently().failFast(this::poll).untilAsserted(() -> {
            assertSame(graph.assigned.keySet(), file.items(), "items of the file");
            assertWhole(FileFeed.GRAPH, graph);
            double cost = file.cost(graph.assigned);
            assertThat(graph.summary.get("cost").asDouble()).isCloseTo(cost, within(1e-9 * cost));
        });
    }

    private static void assertWhole(String name, Downstream.Graph graph) {
        assertThat(graph.outstanding).as("records missing or twice in " + name).isEmpty();
        assertSame(graph.replayed.entrySet(), graph.assigned.entrySet(), "replayed events of " + name);
    }

    /** Any api instance gives what the topics gave, for any graph. */
    void checkHttp(int port) {
        for (String name : Script.GRAPHS) {
            Set<String> rows = downstream.graph(name).assigned.entrySet().stream()
                    .map(entry -> entry.getKey() + "," + entry.getValue())
                    .collect(Collectors.toSet());
            Site.patiently()
                    .untilAsserted(() -> assertSame(
                            Http.get(port, "/v1/graphs/" + name + "/clusters.csv")
                                    .body()
                                    .lines()
                                    .skip(1)
                                    .collect(Collectors.toSet()),
                            rows,
                            name + " over HTTP"));
        }
    }

    /** Here a broken order of versions ends the wait at once. */
    private boolean poll() throws IOException {
        downstream.poll();
        return false;
    }

    private Set<String> evidence(String graph) {
        List<String> rows = export(graph).lines().skip(1).toList();
        assertThat(Set.copyOf(rows)).hasSameSizeAs(rows);
        return Set.copyOf(rows);
    }

    private String export(String graph) {
        return Tool.coterie(
                        "",
                        "export",
                        "--pairs",
                        "--graph=" + graph,
                        "--bootstrap-server=" + kafka.bootstrapServers(),
                        "--topic-prefix=" + kafka.prefix())
                .checked();
    }

    /** Reports only the difference: the sets are large. */
    private static <T> void assertSame(Set<T> actual, Set<T> expected, String what) {
        Set<T> missing = new HashSet<>(expected);
        missing.removeAll(actual);
        Set<T> extra = new HashSet<>(actual);
        extra.removeAll(expected);
        assertThat(missing).as("missing " + what).isEmpty();
        assertThat(extra).as("extra " + what).isEmpty();
    }

    @Override
    public void close() {
        downstream.close();
    }
}
