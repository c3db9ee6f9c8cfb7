package dev.coterie.testkit.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.coterie.broker.internal.BrokerSettings;
import dev.coterie.broker.internal.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.dockerclient.DockerClientProviderStrategy;
import org.testcontainers.kafka.KafkaContainer;

/**
 * One broker for all the tests of a JVM: Testcontainers' Kafka where a Docker engine answers, else the embedded one.
 * {@code -Dtest.kafka=embedded} skips the search for Docker. Tests keep apart by their topic prefixes.
 */
public final class TestKafka {
    private static final AtomicInteger PREFIXES = new AtomicInteger();

    private static @Nullable String bootstrapServers;

    private TestKafka() {}

    /** Starts the broker on first use. It stops with the JVM. */
    public static synchronized String bootstrapServers() {
        if (bootstrapServers == null) {
            boolean docker = !"embedded".equals(System.getProperty("test.kafka")) && dockerAnswers();
            bootstrapServers = docker ? startContainer() : startEmbedded();
            System.out.println(
                    docker ? "Tests use Kafka in Docker" : "Docker is skipped: tests use the embedded Kafka broker");
        }
        return bootstrapServers;
    }

    public static String uniquePrefix() {
        return "test" + PREFIXES.incrementAndGet() + ".";
    }

    /** Waits for a condition, with a limit that only a real failure reaches. It is polled on the caller's thread. */
    public static ConditionFactory eventually() {
        return Awaitility.await()
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .atMost(Duration.ofMinutes(2));
    }

    private static boolean dockerAnswers() {
        // Testcontainers logs the lack of an engine as an error, and here it is none.
        ((Logger) LoggerFactory.getLogger(DockerClientProviderStrategy.class)).setLevel(Level.OFF);
        return DockerClientFactory.instance().isDockerAvailable();
    }

    private static String startContainer() {
        KafkaContainer container = new KafkaContainer("apache/kafka:4.4.0");
        container.start();
        return container.getBootstrapServers();
    }

    private static String startEmbedded() {
        try {
            // Under Maven's output folder, so that `mvn clean` removes it and the JVM need not wait for a shutdown.
            Path directory = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "kafka");
            return EmbeddedBroker.start(BrokerSettings.single(directory, 0).withoutFsync())
                    .bootstrapServers();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
