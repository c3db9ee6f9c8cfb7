package dev.coterie.deploy.compatibility;

import static dev.coterie.deploy.compatibility.GraphClient.JSON;
import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.deploy.Http;
import dev.coterie.deploy.Launcher;
import dev.coterie.deploy.Server;
import dev.coterie.deploy.Tool;
import dev.coterie.testkit.internal.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pins the launcher's build as a {@link Release}. It runs only when asked for by name, as CONTRIBUTING.md shows. */
class ReleaseRecorder {
    /** The directory is then as old on its first day as it will ever need to be: every retention time has passed. */
    private static final String LONG_AGO = "-1000d";

    @Test
    void record(@TempDir Path folder) throws IOException {
        Release release = new Release(Launcher.run("--version").strip().replace("coterie ", ""));
        assertThat(release.folder()).as("a pinned release is never edited").doesNotExist();
        Map<String, String> pastClock = pastClock();
        Files.createDirectories(release.schemas());

        JavaApi.record(release.javaApi());
        Files.write(release.commands(), Names.ofCommands());
        try (Stream<Path> schemas = Files.list(Launcher.shipped("docs/schemas"))) {
            for (Path schema : schemas.toList()) {
                Files.copy(schema, release.schemas().resolve(schema.getFileName()));
            }
        }
        Path data = folder.resolve("data");
        try (Server server = new Server(data, pastClock)) {
            server.process().start();
            server.awaitReady();
            recordGraphs(server, release);
            assertThat(server.process().stop()).isZero();
        }
        Zip.pack(data, path -> true, release.dataDirectory());

        // Some metrics appear only with use, so they are taken after the same use as in the test.
        try (Server server = new Server(data, Map.of())) {
            server.process().start();
            server.awaitReady();
            new SampleGraphs(server).writeAsALaterBuild();
            Files.write(
                    release.metrics(),
                    Names.ofMetrics(Http.get(server.port(), "/metrics").body()));
            Files.writeString(
                    release.openApi(), Http.get(server.port(), "/openapi.json").body());
        }
    }

    private static void recordGraphs(Server server, Release release) throws IOException {
        SampleGraphs graphs = new SampleGraphs(server);
        graphs.writeAsTheRelease();
        eventually()
                .untilAsserted(() -> JSON.writerWithDefaultPrettyPrinter()
                        .writeValue(release.contents().toFile(), graphs.read()));
    }

    /** The variables by which libfaketime sets the wall clock back, and leaves the JVM's timers alone. */
    private static Map<String, String> pastClock() {
        String library = Tool.run(OutsideTool.find("faketime"), "-m", "-f", LONG_AGO, "printenv", "LD_PRELOAD");
        return Map.of(
                "LD_PRELOAD",
                library.strip(),
                "FAKETIME",
                LONG_AGO,
                "FAKETIME_DONT_FAKE_MONOTONIC",
                "1",
                "FAKETIME_FORCE_MONOTONIC_FIX",
                "0");
    }
}
