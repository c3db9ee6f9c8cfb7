package dev.coterie.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the targets on their seeds and findings, without the fuzzer. The time limit only ends an endless loop. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReplayTest {
    @ParameterizedTest
    @MethodSource("dev.coterie.fuzz.FuzzTargets#names")
    void everySeedIsAccepted(String name) throws Exception {
        FuzzTarget target = FuzzTargets.named(name);
        List<byte[]> seeds = target.seeds();
        assertThat(seeds).isNotEmpty();
        for (byte[] seed : seeds) {
            target.check(seed);
        }
    }

    @ParameterizedTest
    @MethodSource("findings")
    void anInputThatOnceBrokeAParserGivesAResultOrARefusal(Path finding) throws Exception {
        FuzzTargets.named(finding.getParent().getFileName().toString()).checkOrRefuse(Files.readAllBytes(finding));
    }

    static List<Path> findings() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources/findings"))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
