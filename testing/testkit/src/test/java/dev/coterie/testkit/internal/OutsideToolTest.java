package dev.coterie.testkit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class OutsideToolTest {
    @Test
    void findsAProgramUnderAnyOfItsNames(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("tool"));
        Path program = Files.createFile(folder.resolve("other"));
        assertThat(program.toFile().setExecutable(true)).isTrue();

        assertThat(OutsideTool.find("tool", List.of("other"), null, Map.of("PATH", folder.toString())))
                .isEqualTo(program);
        assertThat(OutsideTool.find("tool", List.of(), program.toString(), Map.of()))
                .isEqualTo(program);
    }

    @Test
    void aMissingProgramSkipsTheTestUnlessToolsAreRequired() {
        assertThatThrownBy(() -> OutsideTool.find("example-tool", List.of(), null, Map.of()))
                .isInstanceOf(TestAbortedException.class);
        assertThatThrownBy(() -> OutsideTool.find("tool", List.of(), null, Map.of("COTERIE_REQUIRE_TOOLS", "true")))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("tool is not on the PATH");
    }

    @Test
    void aWrongSettingIsAFailure() {
        assertThatThrownBy(() -> OutsideTool.find("tool", List.of(), "no/such/file", Map.of()))
                .isInstanceOf(AssertionError.class);
    }
}
