package dev.coterie.cli.internal.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataDirectoryTest {
    @TempDir
    Path root;

    @Test
    void isUsedByOnePlatformAtATime() {
        try (DataDirectory unused = DataDirectory.open(root)) {
            assertThatThrownBy(() -> DataDirectory.open(root)).hasMessageContainingAll("Another Coterie", "--data-dir");
        }
        DataDirectory.open(root).close();

        assertThat(root.resolve("format")).hasContent("coterie-data 1");
    }

    @Test
    void refusesANewerFormatAndLeavesItAlone() throws IOException {
        Files.writeString(root.resolve("format"), "coterie-data 2\n");

        assertThatThrownBy(() -> DataDirectory.open(root)).hasMessageContainingAll("coterie-data 2", "upgrade");
        assertThat(root.resolve("format")).hasContent("coterie-data 2");
    }

    @Test
    void aTemporaryOneIsRemoved() throws IOException {
        Path kafka;
        try (DataDirectory data = DataDirectory.open(null)) {
            kafka = Files.createDirectories(data.kafka());
        }
        assertThat(kafka.getParent()).doesNotExist();
    }
}
