package dev.coterie.cli.internal.platform;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.cli.internal.client.Outcome;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import dev.coterie.protocol.internal.observation.ObservationWriter;
import dev.coterie.protocol.internal.observation.RejectionReason;
import dev.coterie.testkit.internal.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds docs/schemas and the examples of docs/records.md to what the platform really reads and writes. */
class PublicRecordsIT {
    private static final Path DOCS = Path.of("../docs");
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
    void theManualsExamplesAndWhatLoadMakesOfThemFitTheSchema() throws IOException {
        Schema schema = schema("observation");
        List<String> examples = Files.readAllLines(DOCS.resolve("records.md")).stream()
                .filter(line -> line.startsWith("{"))
                .toList();

        assertThat(examples).hasSizeGreaterThan(8).allSatisfy(example -> {
            Observation observation = ObservationParser.parse(example.getBytes(UTF_8), "default");
            assertThat(schema.validate(JSON.readTree(example))).isEmpty();
            assertThat(schema.validate(JSON.readTree(ObservationWriter.toJson(observation))))
                    .isEmpty();
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{'a':'x','b':'y'}",
                "{'a':'x','b':'y','weight':1,'similar':true}",
                "{'a':'x','b':'y','probability':2}",
                "{'a':'x','b':'y','weight':1,'item':'z'}",
                "{'item':''}",
                "{'item':'x','graph':'a b'}",
                "{'item':'x','timestamp':1700000000000000}",
                "{'settings':{'method':'fast'}}"
            })
    void theSchemaRefusesWhatIngestRefuses(String text) throws IOException {
        byte[] json = text.replace('\'', '"').getBytes(UTF_8);

        assertThatThrownBy(() -> ObservationParser.parse(json, "g")).isInstanceOf(InvalidObservationException.class);
        assertThat(schema("observation").validate(JSON.readTree(json))).isNotEmpty();
    }

    @Test
    void everyReasonIsDocumented() throws IOException {
        List<String> labels =
                Stream.of(RejectionReason.values()).map(RejectionReason::label).toList();

        assertThat(schema("rejected-headers").getSchemaNode().at("/properties/coterie.reason/enum"))
                .extracting(JsonNode::asText)
                .isEqualTo(labels);
        assertThat(Files.readString(DOCS.resolve("records.md"))).contains(labels);
    }

    @Test
    void whatThePlatformPublishesFitsTheSchemasAndHasNoOtherFields() throws Exception {
        KafkaSettings kafka = new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix());
        try (Platform unused = Platform.start(
                        PlatformSettings.external(EnumSet.allOf(Role.class), kafka, HttpSettings.loopback(0)));
                var producer = kafka.producer(Map.of())) {
            producer.send(new ProducerRecord<>(kafka.topic(Topic.OBSERVATIONS), "oops".getBytes(UTF_8)))
                    .get();
            load(kafka, "{'a':1,'b':2,'weight':1}", "{'a':3,'b':4,'weight':1}", "{'a':5,'b':6,'weight':1}");
            load(kafka, "{'a':2,'b':3,'weight':1}", "{'a':6,'b':7,'weight':1}");
            load(kafka, "{'a':2,'b':3,'retract':true}");
            load(kafka, "{'deleteGraph':true}");

            check("clustering", values(kafka, Topic.CLUSTERINGS));
            check("assignment", values(kafka, Topic.ASSIGNMENTS));
            List<JsonNode> events = values(kafka, Topic.CLUSTER_EVENTS);
            check("cluster-event", events);
            assertThat(events)
                    .extracting(event -> event.get("type").asText())
                    .containsOnly("created", "changed", "merged", "split", "dissolved");

            Map<String, String> headers = new HashMap<>();
            eventually()
                    .until(() -> records(kafka, Topic.REJECTED), records -> !records.isEmpty())
                    .get(0)
                    .headers()
                    .forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
            check("rejected-headers", List.of(JSON.valueToTree(headers)));
        }
    }

    private static void check(String name, List<JsonNode> records) throws IOException {
        Schema schema = schema(name);
        assertThat(records).isNotEmpty().allSatisfy(record -> {
            assertThat(schema.validate(record)).isEmpty();
            assertThat(record.properties())
                    .allMatch(field -> schema.getSchemaNode().get("properties").has(field.getKey()));
        });
    }

    private static Schema schema(String name) throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(JSON.readTree(
                        DOCS.resolve("schemas/" + name + ".schema.json").toFile()));
    }

    private static void load(KafkaSettings kafka, String... lines) {
        Outcome.of(
                        String.join("\n", lines).replace('\'', '"'),
                        "load",
                        "-",
                        "--wait",
                        "--bootstrap-server=" + kafka.bootstrapServers(),
                        "--topic-prefix=" + kafka.prefix())
                .assertDone();
    }

    private static List<JsonNode> values(KafkaSettings kafka, Topic topic) throws IOException {
        List<JsonNode> values = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records(kafka, topic)) {
            if (record.value() != null) {
                values.add(JSON.readTree(record.value()));
            }
        }
        return values;
    }

    private static List<ConsumerRecord<byte[], byte[]>> records(KafkaSettings kafka, Topic topic) {
        int partitions = TopicLayout.find(kafka).orElseThrow().partitions(topic);
        TopicPartition partition = new TopicPartition(kafka.topic(topic), Partitions.of("default", partitions));
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        try (Admin admin = kafka.admin();
                var consumer = kafka.consumer(Map.of())) {
            consumer.assign(List.of(partition));
            Partitions.readPastOpenTransactions(admin, consumer, partition, records::add);
        }
        return records;
    }
}
