package dev.coterie.protocol.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.broker.internal.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaSettingsTest {
    @Test
    void theEnvironmentOverridesTheFileAndNeitherCanWeakenTheGuarantees(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("client"), "sasl.mechanism=PLAIN\nssl.key.password=pä\nacks=0\n");
        Map<String, String> environment = Map.of(
                "COTERIE_CLIENT_SASL_MECHANISM", "SCRAM-SHA-512", "COTERIE_CLIENT_GROUP_ID", "mine", "HOME", "/");

        KafkaSettings kafka = new KafkaSettings("h:1", "p.", ClientProperties.read(file, environment));

        assertThat(kafka.clientProperties())
                .isEqualTo(Map.of("sasl.mechanism", "SCRAM-SHA-512", "ssl.key.password", "pä"));
        assertThat(kafka.toString()).contains("ssl.key.password").doesNotContain("pä");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "consumer.auto.offset.reset",
                "main.consumer.isolation.level",
                "producer.acks",
                "group.protocol",
                "restore.consumer.group.protocol",
                "production.exception.handler"
            })
    void noSpellingOfAReservedPropertyGetsThrough(String name) {
        KafkaSettings kafka = new KafkaSettings("h:1", "p.", Map.of(name, "x", "producer.linger.ms", "5"));

        assertThat(kafka.clientProperties()).containsOnlyKeys("producer.linger.ms");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.apache.kafka.common.security.plain.PlainLoginModule required password=\"a\" hunter2;",
                "org.apache.kafka.common.security.plain.PlainLoginModule hunter2;",
                "hunter2 required;"
            })
    void aMalformedLoginLineIsNotQuotedBack(String jaas) {
        KafkaSettings kafka = new KafkaSettings(
                "127.0.0.1:" + Ports.free(1).get(0),
                "p.",
                Map.of("security.protocol", "SASL_PLAINTEXT", "sasl.mechanism", "PLAIN", "sasl.jaas.config", jaas));

        assertThatThrownBy(() -> TopicLayout.ensure(kafka))
                .hasMessageContaining("sasl.jaas.config")
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    @Test
    void aGraphStaysOnItsPartitionFromReleaseToRelease() {
        assertThat(Partitions.of("foobar", 1000)).isEqualTo(166);
        assertThat(Partitions.of("abc", 1000)).isEqualTo(107);
    }
}
