package dev.coterie.deploy.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coterie.deploy.Server;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a release writes into its data directory, and what a later build then writes on top. The stored directories
 * depend on the first part: for a new feature add a graph, and leave these as they are.
 */
final class SampleGraphs {
    private final GraphClient people;
    private final GraphClient shops;
    private final GraphClient paper;
    private final GraphClient reborn;
    private final GraphClient deleted;

    SampleGraphs(Server server) {
        people = new GraphClient(server, "people");
        shops = new GraphClient(server, "shops");
        paper = new GraphClient(server, "paper");
        reborn = new GraphClient(server, "reborn");
        deleted = new GraphClient(server, "deleted");
    }

    /** Fails while the output topics are behind HTTP. */
    Map<String, StoredGraph> read() throws IOException {
        OutputTopics topics = new OutputTopics(people.server());
        Map<String, StoredGraph> graphs = new TreeMap<>();
        for (GraphClient graph : List.of(people, shops, paper, reborn, deleted)) {
            graphs.put(graph.name(), StoredGraph.read(graph, topics));
        }
        return graphs;
    }

    void writeAsTheRelease() {
        people.observe("""
                {"a":"ann","b":"anne","weight":3,"observer":"matcher"}
                {"a":"ann","b":"anne","similar":false,"observer":"rules"}
                {"a":"anna","b":"Änne/1","probability":0.9,"observer":"model"}
                {"a":"bob","b":"rob","weight":2,"observer":"matcher"}
                {"a":"rob","b":"robin","weight":0.5}
                {"a":"cy","b":"cyd","similar":true}
                {"a":"dee","b":"di","weight":4,"observer":"matcher"}
                {"item":"007"}
                """);
        people.awaitClusters("ann anne", "anna Änne/1", "bob rob robin", "cy cyd", "dee di", "007");
        // A merge retires an id, a retraction splits a cluster, and two deletions dissolve one.
        people.observe("""
                {"a":"anna","b":"anne","constraint":"must-link","observer":"review"}
                {"a":"rob","b":"robin","retract":true}
                {"a":"dee","b":"di","constraint":"cannot-link","observer":"review"}
                {"item":"cy","delete":true}
                {"item":"cyd","delete":true}
                """);
        people.awaitClusters("ann anne anna Änne/1", "bob rob", "robin", "dee", "di", "007");

        // Only the penalty keeps s3 out, and the constraints contradict each other.
        shops.write("PUT", "/settings", "{\"timeLimitMillis\":2000,\"unobservedPenalty\":2}");
        shops.observe("""
                {"a":"s1","b":"s2","weight":5}
                {"a":"s2","b":"s3","weight":1}
                {"a":"t1","b":"t2","constraint":"must-link","observer":"one"}
                {"a":"t1","b":"t2","constraint":"cannot-link","observer":"other"}
                """);
        shops.awaitClusters("s1 s2", "s3", "t1", "t2");

        paper.write("PUT", "/settings", "{\"method\":\"paper\",\"timeLimitMillis\":60000}");
        paper.observe(cliqueWithOneError("p"));
        paper.awaitClusters(members("p"));

        for (GraphClient graph : List.of(reborn, deleted)) {
            graph.observe("{\"a\":\"old1\",\"b\":\"old2\",\"weight\":1}");
            graph.awaitClusters("old1 old2");
            graph.write("DELETE", "", "");
            graph.awaitClusters();
        }
        reborn.observe("{\"a\":\"new1\",\"b\":\"new2\",\"weight\":1}");
        reborn.awaitClusters("new1 new2");
    }

    /** Each write has the right effect only if the votes, times and settings of the release are still known. */
    void writeAsALaterBuild() throws IOException {
        // The first three are older than a retraction, a deletion and a vote that the release stored.
        people.observe("""
                {"a":"rob","b":"robin","weight":9,"timestamp":"2001-01-01T00:00:00Z"}
                {"a":"cy","b":"bob","weight":9,"timestamp":"2001-01-01T00:00:00Z"}
                {"a":"bob","b":"rob","weight":-9,"observer":"matcher","timestamp":"2001-01-01T00:00:00Z"}
                {"a":"ann","b":"anne","retract":true,"observer":"rules"}
                {"a":"ann","b":"anne","weight":0.25,"observer":"model"}
                {"a":"dee","b":"di","retract":true,"observer":"review"}
                {"a":"eve","b":"eva","weight":1}
                """);
        people.write("DELETE", "/items/anna", "");
        people.awaitClusters("ann anne", "Änne/1", "bob rob", "robin", "dee di", "007", "eve eva");
        JsonNode pairs = people.json("/pairs?item=ann&item=anne&item=anna").get("pairs");
        assertThat(pairs).hasSize(1);
        assertThat(pairs.get(0).get("weight").asDouble()).isEqualTo(3.25);

        shops.observe("{\"a\":\"s1\",\"b\":\"s4\",\"weight\":1}");
        shops.awaitClusters("s1 s2", "s3", "s4", "t1", "t2");

        paper.observe(cliqueWithOneError("q"));
        paper.awaitClusters(members("p"), members("q"));

        reborn.write("DELETE", "", "");
        reborn.awaitClusters();

        deleted.observe("""
                {"a":"old1","b":"old2","weight":1,"timestamp":"2001-01-01T00:00:00Z"}
                {"a":"new1","b":"new2","weight":1}
                """);
        deleted.awaitClusters("new1 new2");
    }

    private static String cliqueWithOneError(String prefix) {
        String[] items = members(prefix).split(" ", -1);
        StringBuilder votes = new StringBuilder();
        for (int u = 0; u < items.length; u++) {
            for (int v = 0; v < u; v++) {
                votes.append("{\"a\":\"%s\",\"b\":\"%s\",\"similar\":%b}\n".formatted(items[u], items[v], u > 1));
            }
        }
        return votes.toString();
    }

    private static String members(String prefix) {
        return "#1 #2 #3 #4 #5 #6".replace("#", prefix);
    }
}
