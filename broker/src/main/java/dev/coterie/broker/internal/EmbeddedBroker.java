package dev.coterie.broker.internal;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import kafka.server.KafkaConfig;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** Apache Kafka in KRaft mode, inside this process. Its data stays in its directory from one start to the next. */
public final class EmbeddedBroker implements AutoCloseable {
    /** Fixed, so that the nodes of a cluster agree on it without talking. Every stored directory carries it. */
    private static final String CLUSTER_ID = "Y290ZXJpZS1lbWJlZGRlZA";

    private final BrokerSettings settings;
    private final KafkaNode server;
    private final AtomicBoolean closed = new AtomicBoolean();

    private EmbeddedBroker(BrokerSettings settings, KafkaNode server) {
        this.settings = settings;
        this.server = server;
    }

    /**
     * Returns once the broker serves clients. In a cluster that takes a majority of the nodes, so start them
     * concurrently.
     *
     * @throws BrokerException if a port is taken or the directory cannot be used
     */
    public static EmbeddedBroker start(BrokerSettings settings) {
        Ports.requireFree(settings.port());
        format(settings);
        KafkaNode server = new KafkaNode(KafkaConfig.apply(settings.properties(), false), CLUSTER_ID);
        EmbeddedBroker broker = new EmbeddedBroker(settings, server);
        try {
            server.startup();
        } catch (RuntimeException e) {
            broker.close();
            throw failure(settings, e);
        }
        return broker;
    }

    public String bootstrapServers() {
        return settings.bootstrapServers();
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    private static void format(BrokerSettings settings) {
        String directory = settings.directory().toAbsolutePath().toString();
        try {
            if (directory.contains(",")) {
                throw new IllegalArgumentException("Kafka cannot use a path with a comma");
            }
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(settings.node())
                    .setClusterId(CLUSTER_ID)
                    .setDirectories(List.of(directory))
                    .setMetadataLogDirectory(directory)
                    .setControllerListenerName(BrokerSettings.CONTROLLER)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .setIgnoreFormatted(true)
                    .run();
        } catch (Exception e) {
            throw failure(settings, e);
        }
    }

    private static BrokerException failure(BrokerSettings settings, Exception failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return new BrokerException(
                "Kafka cannot start in " + settings.directory() + " (" + cause.getMessage()
                        + "): check that the directory is writable and has room, or choose another with --data-dir",
                failure);
    }
}
