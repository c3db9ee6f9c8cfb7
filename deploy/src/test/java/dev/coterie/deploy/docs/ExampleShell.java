package dev.coterie.deploy.docs;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.broker.internal.Ports;
import dev.coterie.deploy.Child;
import dev.coterie.deploy.Launcher;
import dev.coterie.deploy.Tool;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a page's commands in one folder, with the packaged {@code coterie}, and with free ports for 8080 and 9092. */
final class ExampleShell implements AutoCloseable {
    private final List<Integer> ports = Ports.free(2);
    private final String http = "127.0.0.1:" + ports.get(0);
    private final String kafka = "127.0.0.1:" + ports.get(1);
    private final Path folder;
    private final List<Path> links = new ArrayList<>();
    private @Nullable Child server;

    /** The folder gets links to the tools and to {@code coterie}, and comes first on the PATH. */
    ExampleShell(Path folder, Map<String, Path> tools) throws IOException {
        this.folder = folder;
        links.add(Files.createSymbolicLink(folder.resolve("coterie"), Launcher.shipped("bin/coterie")));
        for (Map.Entry<String, Path> tool : tools.entrySet()) {
            links.add(Files.createSymbolicLink(
                    folder.resolve(tool.getKey()), tool.getValue().toAbsolutePath()));
        }
    }

    /** The output has standard error mixed in, as a terminal shows it. */
    Tool run(String script) {
        String local = script.replaceAll("(localhost|127\\.0\\.0\\.1):8080", http)
                .replaceAll("(kafka|127\\.0\\.0\\.1):9092", kafka);
        ProcessBuilder shell = new ProcessBuilder("sh", "-ec", local)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment().putAll(environment());
        shell.environment().put("COTERIE_BOOTSTRAP_SERVER", kafka);
        // On a busy machine Kafka's clients can log retries. The commands' own warnings still show.
        shell.environment().put("COTERIE_LOG_LEVEL", "ERROR");
        return Tool.attempt("", shell);
    }

    /** Starts {@code coterie serve} unless it runs, and returns the line that says it is ready, with the usual ports. */
    String serve() {
        if (server == null) {
            Map<String, String> environment = environment();
            environment.put("COTERIE_PORT", ports.get(0).toString());
            environment.put("COTERIE_KAFKA_PORT", ports.get(1).toString());
            server = new Child(
                            folder.resolve("serve.log"),
                            environment,
                            List.of("sh", "-c", "cd \"$0\" && exec coterie serve", folder.toString()))
                    .start();
        }
        Child started = server;
        eventually()
                .atMost(Duration.ofMinutes(4))
                .failFast(started::assertAlive)
                .untilAsserted(() -> assertThat(started.output()).containsPattern("is ready.*\n"));
        // A busy machine can add warnings.
        String ready = started.output()
                .lines()
                .filter(line -> line.contains("is ready"))
                .findFirst()
                .orElseThrow();
        return ready.replace(http, "127.0.0.1:8080").replace(kafka, "127.0.0.1:9092");
    }

    @Override
    public void close() throws IOException {
        if (server != null) {
            server.close();
        }
        // JUnit warns of each link that it finds in a temporary folder.
        for (Path link : links) {
            Files.delete(link);
        }
    }

    private Map<String, String> environment() {
        Map<String, String> environment = new HashMap<>(Launcher.environment());
        environment.put("PATH", folder + File.pathSeparator + System.getenv("PATH"));
        environment.put("no_proxy", "127.0.0.1");
        return environment;
    }
}
