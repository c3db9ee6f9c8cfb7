package dev.coterie.deploy.compatibility;

import static dev.coterie.deploy.compatibility.GraphClient.JSON;
import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import dev.coterie.deploy.Http;
import dev.coterie.deploy.Launcher;
import dev.coterie.deploy.Server;
import dev.coterie.deploy.compatibility.SchemaComparison.Direction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the packaged build to each earlier release, from the outside. */
@ParameterizedClass(name = "release {0}")
@MethodSource("dev.coterie.deploy.compatibility.Release#all")
class CompatibilityIT {
    private final Release release;

    CompatibilityIT(Release release) {
        this.release = release;
    }

    @Test
    void itsJavaApiIsKept() throws IOException {
        release.assertUnbroken(JavaApi.breaks(release.javaApi(), JavaApi.shippedJar()));
    }

    @Test
    void itsCommandsAndFlagsAreKept() throws IOException {
        release.assertUnbroken(Names.missing(Files.readAllLines(release.commands()), Names.ofCommands()));
    }

    @Test
    void itsRecordSchemasAreKept() throws IOException {
        List<String> breaks = new ArrayList<>();
        try (Stream<Path> files = Files.list(release.schemas())) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                JsonNode old = JSON.readTree(file.toFile());
                JsonNode now =
                        JSON.readTree(Launcher.shipped("docs/schemas/" + name).toFile());
                Direction direction = name.startsWith("observation") ? Direction.INPUT : Direction.OUTPUT;
                breaks.addAll(new SchemaComparison(old, now, direction).breaks(name + " $", old, now));
            }
        }
        release.assertUnbroken(breaks);
    }

    @Test
    void itsDataDirectoryGoesOnWithItsRoutesAndMetrics(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws Exception {
        Map<String, StoredGraph> stored = JSON.readValue(release.contents().toFile(), new TypeReference<>() {});
        Zip.unpack(release.dataDirectory(), folder.resolve("data"));
        try (Server server = new Server(folder.resolve("data"), Map.of())) {
            server.process().start();
            server.awaitReady();
            assertWhole(server, stored);
            assertExported(server, stored.get("people"));
            assertRoutesKept(server);

            expireOldRecords(server);
            SampleGraphs graphs = new SampleGraphs(server);
            graphs.writeAsALaterBuild();
            Map<String, StoredGraph> continued = new HashMap<>();
            eventually().untilAsserted(() -> {
                continued.putAll(graphs.read());
                OutputTopics topics = new OutputTopics(server);
                for (String name : stored.keySet()) {
                    stored.get(name).assertContinuedIn(new GraphClient(server, name), topics);
                }
            });
            assertMetricsKept(server);

            // Now the directory holds the records of two builds.
            assertThat(server.process().stop()).isZero();
            server.process().start();
            server.awaitReady();
            assertWhole(server, continued);
        }
    }

    private static void assertWhole(Server server, Map<String, StoredGraph> graphs) throws IOException {
        OutputTopics topics = new OutputTopics(server);
        for (var graph : graphs.entrySet()) {
            graph.getValue().assertWholeIn(new GraphClient(server, graph.getKey()), topics);
        }
    }

    private static void assertExported(Server server, StoredGraph people) {
        String table = Launcher.run("export", "--graph=people", "--bootstrap-server=" + server.bootstrapServers());
        assertThat(table.lines().skip(1))
                .containsExactlyInAnyOrderElementsOf(people.assignments().entrySet().stream()
                        .map(row -> row.getKey() + "," + row.getValue())
                        .toList());
    }

    private void assertRoutesKept(Server server) throws IOException {
        JsonNode current =
                JSON.readTree(Http.get(server.port(), "/openapi.json").body());
        release.assertUnbroken(
                RouteComparison.breaks(JSON.readTree(release.openApi().toFile()), current));
    }

    private void assertMetricsKept(Server server) throws IOException {
        List<String> released = Files.readAllLines(release.metrics());
        eventually()
                .untilAsserted(() -> release.assertUnbroken(Names.missing(
                        released,
                        Names.ofMetrics(Http.get(server.port(), "/metrics").body()))));
    }

    /** Does at once what the broker's retention does to these old records half a minute after its start. */
    private static void expireOldRecords(Server server) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", server.bootstrapServers()))) {
            Map<TopicPartition, RecordsToDelete> everything = new HashMap<>();
            admin.describeTopics(List.of("coterie.observations", "coterie.rejected", "coterie.cluster-events"))
                    .allTopicNames()
                    .get()
                    .forEach((name, topic) -> topic.partitions()
                            .forEach(partition -> everything.put(
                                    new TopicPartition(name, partition.partition()),
                                    RecordsToDelete.beforeOffset(-1))));
            admin.deleteRecords(everything).all().get();
        }
    }
}
