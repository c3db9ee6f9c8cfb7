package dev.coterie.deploy.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** The files that {@link ReleaseRecorder} took from one release. Every later build is held to them. */
record Release(String version) {
    private static final Path ALL = Path.of("src/test/releases");

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.sorted()
                    .map(folder -> new Release(folder.getFileName().toString()))
                    .toList();
        }
    }

    Path folder() {
        return ALL.resolve(version);
    }

    Path javaApi() {
        return folder().resolve("core-api.jar");
    }

    Path commands() {
        return folder().resolve("commands.txt");
    }

    Path openApi() {
        return folder().resolve("openapi.json");
    }

    Path schemas() {
        return folder().resolve("schemas");
    }

    Path metrics() {
        return folder().resolve("metrics.txt");
    }

    Path dataDirectory() {
        return folder().resolve("data-directory.zip");
    }

    Path contents() {
        return folder().resolve("data-directory.json");
    }

    /** Fails on any break but those in {@code corrections.txt}, which lists where the release was wrong. */
    void assertUnbroken(Collection<String> breaks) throws IOException {
        Path file = folder().resolve("corrections.txt");
        List<String> corrections = Files.exists(file) ? Files.readAllLines(file) : List.of();
        assertThat(breaks.stream().filter(change -> !corrections.contains(change)))
                .as("changes that break programs written against %s (see CONTRIBUTING.md)", version)
                .isEmpty();
    }

    @Override
    public String toString() {
        return version;
    }
}
