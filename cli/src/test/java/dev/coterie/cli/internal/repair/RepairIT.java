package dev.coterie.cli.internal.repair;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.api.internal.publish.PublicJson;
import dev.coterie.cli.internal.client.Outcome;
import dev.coterie.cli.internal.platform.Installation;
import dev.coterie.cli.internal.platform.Role;
import dev.coterie.protocol.internal.kafka.PartitionReader;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicAdmin;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RepairIT {
    private final Installation coterie = new Installation();
    private String clusters;
    private String evidence;

    /** Leaves k2 retired in favour of k1, the highest id k4 dissolved, one graph deleted and one loaded again. */
    @BeforeEach
    void publishAHistory() {
        TopicLayout.ensure(coterie.kafka, 2, null);
        coterie.start();
        coterie.load("{'graph':'reloaded','item':'old'}");
        coterie.load("{'graph':'reloaded','deleteGraph':true}");
        coterie.load(
                "{'graph':'reloaded','item':'new'}",
                "{'a':'a1','b':'a2','weight':3}",
                "{'a':'a1','b':'a3','weight':3}",
                "{'graph':'gone','item':'z'}");
        coterie.load("{'a':'b1','b':'b2','constraint':'must-link','observer':'ann'}");
        coterie.load("{'a':'c1','b':'c2','weight':2}", "{'a':'a1','b':'b1','weight':1}");
        coterie.load("{'item':'d'}");
        coterie.load("{'item':'d','delete':true}", "{'graph':'gone','deleteGraph':true}");
        clusters = export();
        evidence = export("--pairs");
        assertThat(clusters).contains("b2,k1", "c1,k3");
    }

    @AfterEach
    void stop() {
        coterie.close();
    }

    @Test
    void eachDerivedTopicComesBackAndTheGraphGoesOnAsIfItHadNeverBeenLost() throws Exception {
        delete(Topic.PAIRS, Topic.SOLUTIONS);
        assertThatThrownBy(() -> coterie.platform.watch(() -> false))
                .hasMessageContainingAll("pairs", "coterie repair");
        coterie.close();
        assertThatThrownBy(coterie::start).hasMessageContainingAll("pairs", "solutions", "coterie repair");
        assertThat(coterie.run("", "repair").assertDone().out()).contains("pairs was deleted", "Nothing was changed");
        assertThatThrownBy(coterie::start).hasMessageContaining("coterie repair");
        coterie.run("", "repair", "--apply").assertDone();

        coterie.start().load("{'item':'a1'}");
        assertThat(export()).isEqualTo(clusters);
        assertThat(export("--pairs")).isEqualTo(evidence);
        eventually()
                .untilAsserted(() -> assertThat(coterie.get("/v1/graphs/default/clusters/k2")
                                .headers()
                                .firstValue("Location"))
                        .hasValueSatisfying(location -> assertThat(location).endsWith("/k1")));
        coterie.load("{'item':'e'}", "{'graph':'gone','item':'back'}");
        assertThat(export()).contains("e,k5");
        assertThat(export("--graph=gone")).contains("back,k2");
        assertVersionsRiseByOne("default");
        assertVersionsRiseByOne("gone");

        // A version that waits in solutions must not be published after the state that already includes it.
        coterie.close();
        coterie.start(Role.INGEST, Role.SOLVER)
                .run("{\"item\":\"e\",\"delete\":true}", "load", "-")
                .assertDone();
        eventually().until(() -> coterie.metric("coterie_stalled_seconds{topic=\"solutions\"}") > 0);
        coterie.close();
        delete(Topic.ASSIGNMENTS, Topic.CLUSTERINGS, Topic.CHANGELOG);
        try (Admin admin = coterie.kafka.admin()) {
            admin.createTopics(List.of(new NewTopic(coterie.kafka.topic(Topic.ASSIGNMENTS), 2, (short) 1)))
                    .all()
                    .get();
        }
        Outcome shortExport = coterie.run("", "export");
        assertThat(shortExport.status()).isEqualTo(1);
        assertThat(shortExport.err()).contains("assignments", "coterie repair");
        assertThat(coterie.run("", "repair", "--apply").assertDone().out()).contains("no times");

        assertThat(export()).isEqualTo(clusters);
        coterie.start().load("{'item':'c1','delete':true}");
        assertThat(export()).isEqualTo(clusters.replace("c1,k3\n", ""));
        assertThat(export("--pairs")).doesNotContain("c1").contains("ann");
        assertVersionsRiseByOne("default");
        assertThat(coterie.run("", "repair").out()).isEqualTo("Nothing needs repair.\n");
    }

    @Test
    void whatCannotBeRebuiltIsSaidAndNoIdIsUsedTwice() throws Exception {
        coterie.close();
        delete(Topic.SOLUTIONS, Topic.CLUSTER_EVENTS, Topic.OBSERVATIONS, Topic.REPARTITION);
        // As a repair leaves it that is killed before it has written anything.
        try (Admin admin = coterie.kafka.admin()) {
            TopicAdmin topics = new TopicAdmin(admin, coterie.kafka);
            TopicLayout.recreate(topics, TopicLayout.lost(topics), Set.of());
        }
        assertThatThrownBy(coterie::start).hasMessageContaining("coterie repair");

        Outcome repair = coterie.run("", "repair", "--apply");
        assertThat(repair.status()).isEqualTo(1);
        assertThat(repair.out())
                .contains("Past events cannot be rebuilt", "send recent observations again", "lead nowhere");

        coterie.start().load("{'item':'e'}", "{'graph':'reloaded','item':'new'}");
        assertThat(export("--graph=reloaded")).endsWith("new,k2\n");
        assertThat(export()).startsWith(clusters).doesNotContainPattern("e,k[1-4]\n");
        assertVersionsRiseByOne("default");
    }

    private String export(String... args) {
        return coterie.run(
                        "", Stream.concat(Stream.of("export"), Stream.of(args)).toArray(String[]::new))
                .assertDone()
                .out();
    }

    private void delete(Topic... topics) throws Exception {
        List<String> names = Stream.of(topics).map(coterie.kafka::topic).toList();
        try (Admin admin = coterie.kafka.admin()) {
            admin.deleteTopics(names).all().get();
            eventually().until(() -> admin.listTopics().names().get().stream().noneMatch(names::contains));
        }
    }

    private void assertVersionsRiseByOne(String graph) {
        List<Long> versions = new ArrayList<>();
        try (PartitionReader reader =
                PartitionReader.of(coterie.kafka, coterie.platform.layout(), Topic.CLUSTERINGS, graph)) {
            reader.readAll(record -> {
                if (new String(record.key(), UTF_8).equals(graph)) {
                    versions.add(PublicJson.versionOf(record));
                }
            });
        }
        assertThat(versions)
                .hasSizeGreaterThan(1)
                .isEqualTo(LongStream.range(0, versions.size())
                        .mapToObj(step -> versions.get(0) + step)
                        .toList());
    }
}
