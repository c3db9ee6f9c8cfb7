package dev.coterie.cli.internal;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive as a user gets it: unpacked to a path with spaces, and run through a link from another folder. */
class ArchiveIT {
    @TempDir
    static Path root;

    private static Path work;
    private static Path temporary;

    @BeforeAll
    static void unpack() throws Exception {
        work = Files.createDirectory(root.resolve("my work"));
        temporary = Files.createDirectory(root.resolve("temporary"));
        Files.createDirectory(root.resolve("program files"));
        String archive =
                Path.of(System.getProperty("coterie.archive")).toAbsolutePath().toString();
        assumeTrue(System.getProperty("quick") == null || Files.exists(Path.of(archive)), "-Dquick builds no archive");
        run("tar -xzf '" + archive + "' -C '../program files' && ln -s ../program*/coterie-*/bin/coterie coterie");
    }

    /** An ASCII locale is the hard case. {@code -Dtest.jdk=DIR} runs the archive on another JDK. */
    private static Process start(String script, Path output) throws IOException {
        Path file = Files.writeString(Files.createTempFile(root, "script", ".sh"), script);
        ProcessBuilder builder = new ProcessBuilder("sh", file.toString()).directory(work.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("COTERIE_.*|JAVA_.*OPT.*|JDK_JAVA_OPTIONS"));
        builder.environment().put("LC_ALL", "C");
        builder.environment().put("JAVA_HOME", System.getProperty("test.jdk", System.getProperty("java.home")));
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + temporary);
        return builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    }

    private static String run(String script) throws Exception {
        Path output = Files.createTempFile(root, "output", ".txt");
        int status = start(script, output).waitFor();
        assertThat(status).as(Files.readString(output)).isZero();
        return Files.readString(output);
    }

    @Test
    void nonLatinNamesSurviveAndNothingElseIsPrinted() throws Exception {
        String output = run("printf 'a,b,weight\\nмир,東京,-1\\n' > данные.csv && ./coterie solve данные.csv --verbose");
        // With --verbose, a Vector API that failed to load would add a line.
        assertThat(output.lines().toList())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("Read данные.csv"),
                        line -> assertThat(line).startsWith("Found 2 clusters"),
                        line -> assertThat(line).isEqualTo("item,cluster"),
                        line -> assertThat(line).isEqualTo("мир,0"),
                        line -> assertThat(line).isEqualTo("東京,1"));
    }

    @Test
    void aClosedPipeEndsTheCommandQuietly() throws Exception {
        assertThat(
                        run(
                                "(./coterie generate --items 1000000 --cluster-size 9 --observed 1 --noise 0; echo $? >&2) | head -n 2"))
                .isEqualTo("a,b,weight\n0,1,1\n0\n");
    }

    @Test
    void memoryGrowsWithTheGraphAndNotWithTheFile() throws Exception {
        assertThat(run("yes p,q,-0.1 | head -n 2000000 | COTERIE_OPTS=-Xmx24m ./coterie solve -"))
                .contains("2,000,000 rows, 2 items, 1 pair");
    }

    @Test
    void anEndlessLineIsRefusedUnderASmallHeap() throws Exception {
        assertThat(run("yes x, | tr -d '\\n' | COTERIE_OPTS=-Xmx24m ./coterie solve -; test $? = 2"))
                .contains("line 1: the line is longer");
    }

    @Test
    void theDemoTellsItsStoryAndLeavesNothingBehind() throws Exception {
        Path output = root.resolve("demo.txt");
        Process demo = start("exec ./coterie demo --port 0 --kafka-port 0 --pace 100ms", output);
        try {
            String story = eventually()
                    .until(() -> Files.readString(output), text -> text.contains("Ask why") || !demo.isAlive());
            assertThat(story)
                    .containsSubsequence(
                            "are together",
                            "are apart",
                            "overruled the false match",
                            "The name-matcher's",
                            "are apart",
                            "gap of")
                    .containsPattern(" 5 .* 1\\.00  proven optimal")
                    .doesNotContain("WARN", "ERROR");
            Matcher address = Pattern.compile("http://\\S+").matcher(story);
            assertThat(address.find()).isTrue();
            for (String queue : List.of("questions", "disagreements")) {
                URI route = URI.create(address.group() + "v1/graphs/customers/" + queue);
                try (InputStream body = route.toURL().openStream()) {
                    assertThat(new ObjectMapper().readTree(body).path(queue)).isNotEmpty();
                }
            }
            demo.destroy();
            eventually().until(() -> !demo.isAlive());
            assertThat(demo.exitValue()).as(Files.readString(output)).isZero();
            assertThat(temporary).isEmptyDirectory();
        } finally {
            demo.destroyForcibly();
        }
    }
}
