package dev.coterie.cli.internal.options;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.kafka.KafkaSettings;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class EnvironmentDefaultsTest {
    @Test
    void aVariableSetsItsOptionUnlessTheFlagIsGiven() {
        Map<String, String> environment = Map.of("COTERIE_BOOTSTRAP_SERVER", "a:1", "COTERIE_TOPIC_PREFIX", "env.");

        KafkaSettings settings = parse(environment, "--topic-prefix", "flag.").settings();

        assertThat(settings.bootstrapServers()).isEqualTo("a:1");
        assertThat(settings.prefix()).isEqualTo("flag.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "tcp://127.0.0.1:9092"})
    void emptyVariablesAndKubernetesServiceLinksAreIgnored(String value) {
        assertThat(parse(Map.of("COTERIE_BOOTSTRAP_SERVER", value)).namesBroker())
                .isFalse();
    }

    private static KafkaOptions parse(Map<String, String> environment, String... args) {
        KafkaOptions options = new KafkaOptions();
        new CommandLine(options)
                .setDefaultValueProvider(new EnvironmentDefaults(environment))
                .parseArgs(args);
        return options;
    }
}
