package dev.coterie.cli.internal.platform;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.coterie.cli.internal.client.Outcome;
import dev.coterie.protocol.internal.kafka.Topic;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearningIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
    void theStreamLearnsWhatAFileDoesAndKeepsItThroughARepair(@TempDir Path folder) throws Exception {
        String votes = votes();
        Path summary = folder.resolve("summary.json");
        String table = Outcome.of(votes, "solve", "-", "--learn", "--confidence", "--summary=" + summary)
                .assertDone()
                .out();
        JsonNode offline = JSON.readTree(summary.toFile());
        assertThat(offline.at("/model/observers/contrary/similar").asDouble()).isNegative();

        try (Installation coterie = new Installation().start()) {
            coterie.load("{'settings':{'learn':true}}");
            coterie.run(votes, "load", "-", "--wait", "--timeout=2m").assertDone();
            eventually().untilAsserted(() -> assertAgrees(coterie, offline));
            for (String row : table.lines().skip(1).limit(20).toList()) {
                String[] cells = row.split(",", -1);
                assertThat(read(coterie, "/items/" + cells[0]).get("confidence").asDouble())
                        .isEqualTo(Double.parseDouble(cells[2]));
            }
            assertThat(coterie.metric("coterie_solver_model_changes_total")).isPositive();

            coterie.close();
            try (Admin admin = coterie.kafka.admin()) {
                String solutions = coterie.kafka.topic(Topic.SOLUTIONS);
                admin.deleteTopics(List.of(solutions)).all().get();
                eventually().until(() -> !admin.listTopics().names().get().contains(solutions));
            }
            coterie.run("", "repair", "--apply").assertDone();
            coterie.start().load("{'item':'i0'}");
            eventually().untilAsserted(() -> assertAgrees(coterie, offline));
            assertThat(coterie.metric("coterie_solver_model_changes_total")).isZero();
        }
    }

    private static void assertAgrees(Installation coterie, JsonNode offline) throws Exception {
        JsonNode summary = read(coterie, "");
        for (String field : List.of("model", "clusters", "status")) {
            assertThat(summary.get(field)).as(field).isEqualTo(offline.get(field));
        }
        assertThat(summary.get("cost").asDouble()).isEqualTo(offline.get("cost").asDouble());
    }

    private static JsonNode read(Installation coterie, String path) throws Exception {
        return JSON.readTree(coterie.get("/v1/graphs/default" + path).body());
    }

    /** Groups of four, each compared with one other, by three observers of whom one is mostly wrong. */
    private static String votes() {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("a,b,observer,weight\n");
        for (int u = 0; u < 160; u++) {
            for (int v = u - u % 8; v < u; v++) {
                for (String observer : List.of("ann", "bob", "contrary")) {
                    boolean right = (random.nextInt(10) > 0) != observer.equals("contrary");
                    csv.append("i%d,i%d,%s,%d\n".formatted(u, v, observer, right == (u / 4 == v / 4) ? 1 : -1));
                }
            }
        }
        return csv.toString();
    }
}
