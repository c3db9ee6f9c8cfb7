package dev.coterie.deploy;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.broker.internal.Ports;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The {@link Launcher}'s {@code serve} with its embedded broker. Its ports and directory last from start to start. */
public final class Server implements AutoCloseable {
    private final List<Integer> ports = Ports.free(2);
    private final Child process;
    private final Thread cleanUp;

    /** The log is a file beside the data directory. */
    public Server(Path dataDirectory, Map<String, String> environment) {
        process = Launcher.child(
                Path.of(dataDirectory + ".log"),
                environment,
                "serve",
                "--data-dir=" + dataDirectory,
                "--port=" + port(),
                "--kafka-port=" + ports.get(1));
        cleanUp = new Thread(process::kill);
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    public Child process() {
        return process;
    }

    public int port() {
        return ports.get(0);
    }

    public String bootstrapServers() {
        return "127.0.0.1:" + ports.get(1);
    }

    public void awaitReady() {
        eventually()
                .alias("serve is ready")
                .pollInterval(Duration.ofMillis(200))
                .atMost(Duration.ofMinutes(4))
                .failFast(process::assertAlive)
                .untilAsserted(
                        () -> assertThat(Http.get(port(), "/health/ready")).matches(Http::ok, "ready"));
    }

    @Override
    public void close() {
        process.kill();
        Runtime.getRuntime().removeShutdownHook(cleanUp);
    }
}
