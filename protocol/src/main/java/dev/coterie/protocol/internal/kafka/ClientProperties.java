package dev.coterie.protocol.internal.kafka;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the operator's Kafka client settings. */
public final class ClientProperties {
    /** {@code COTERIE_CLIENT_SASL_MECHANISM} sets {@code sasl.mechanism}. */
    public static final String ENVIRONMENT_PREFIX = "COTERIE_CLIENT_";

    private static final Logger LOG = LoggerFactory.getLogger(ClientProperties.class);

    private ClientProperties() {}

    /** The properties of the file, if there is one, overridden by those of the environment. */
    public static Map<String, String> read(@Nullable Path file, Map<String, String> environment) throws IOException {
        Map<String, String> result = new HashMap<>();
        if (file != null) {
            Properties properties = new Properties();
            try (Reader reader = Files.newBufferedReader(file)) {
                properties.load(reader);
            }
            properties.stringPropertyNames().forEach(name -> result.put(name, properties.getProperty(name)));
        }
        environment.forEach((variable, value) -> {
            if (variable.startsWith(ENVIRONMENT_PREFIX)) {
                String name = variable.substring(ENVIRONMENT_PREFIX.length());
                result.put(name.toLowerCase(Locale.ROOT).replace('_', '.'), value);
            }
        });
        List<String> ignored = result.keySet().stream()
                .filter(KafkaSettings::reserved)
                .sorted()
                .toList();
        if (!ignored.isEmpty()) {
            LOG.warn("Coterie sets these Kafka client properties itself, and ignores their given values: {}", ignored);
        }
        return result;
    }
}
