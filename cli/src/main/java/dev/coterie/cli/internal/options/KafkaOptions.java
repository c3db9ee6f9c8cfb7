package dev.coterie.cli.internal.options;

import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.protocol.internal.kafka.ClientProperties;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach Kafka, as a picocli mixin. */
public final class KafkaOptions {
    /** Where {@code serve} puts its embedded broker unless it is told otherwise. */
    public static final int LOCAL_PORT = 9092;

    @Option(
            names = "--bootstrap-server",
            paramLabel = "H:P",
            description = "Kafka's address, or several with commas between. Default: the broker that 'serve' embeds.")
    @Nullable
    String bootstrapServers;

    @Option(
            names = "--topic-prefix",
            paramLabel = "P",
            description = "Starts the name of every topic and group. Default: ${DEFAULT-VALUE}")
    String prefix = KafkaSettings.DEFAULT_PREFIX;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client properties, for example for TLS and SASL."
                    + " Variables such as COTERIE_CLIENT_SASL_MECHANISM override them.")
    @Nullable
    Path clientConfig;

    public boolean namesBroker() {
        return bootstrapServers != null;
    }

    public KafkaSettings settings() {
        String servers = Objects.requireNonNullElse(bootstrapServers, "127.0.0.1:" + LOCAL_PORT);
        if (!Stream.of(servers.split(",", -1)).allMatch(server -> server.strip().matches("\\S+:\\d{1,5}"))) {
            throw new BadInputException(
                    "--bootstrap-server is '" + servers + "': give a host and a port, such as kafka.example.com:9092");
        }
        try {
            return new KafkaSettings(servers, prefix, ClientProperties.read(clientConfig, System.getenv()));
        } catch (IOException e) {
            throw new BadInputException(
                    String.valueOf(clientConfig), "cannot be read. Give --kafka-config a properties file in UTF-8");
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }
}
