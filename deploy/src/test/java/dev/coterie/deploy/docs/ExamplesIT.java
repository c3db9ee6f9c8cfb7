package dev.coterie.deploy.docs;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.testkit.internal.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's commands, as read from its pages. The tests share one server, which the tutorial needs empty. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ExamplesIT {
    @TempDir
    static Path folder;

    private static ExampleShell shell;

    @BeforeAll
    static void openShell() throws IOException {
        shell = new ExampleShell(folder, Map.of("kcat", OutsideTool.find("kcat"), "curl", OutsideTool.find("curl")));
    }

    @AfterAll
    static void closeShell() throws IOException {
        if (shell != null) {
            shell.close();
        }
    }

    @Test
    @Order(1)
    void theTutorialPrintsWhatItShows() {
        follow("docs/tutorial.md");
    }

    @Test
    void theReadmePrintsWhatItShows() {
        shell.serve();
        follow("README.md");
    }

    @Test
    void theConceptsPagePrintsWhatItShows() {
        follow("docs/concepts.md");
    }

    @Test
    void theLearningPagePrintsWhatItShows() {
        follow("docs/learning.md");
    }

    @Test
    void theRunbookReplaysRejectedRecordsOfSeveralLinesWithTheirKeys() throws IOException {
        List<String> recipe = page("docs/operations.md").codeUnder("replaying-rejected-records");
        assertThat(recipe).hasSize(2);
        String record = "{\n  \"graph\": \"replayed\",\n\n  \"a\": \"p\", \"b\": \"%s\",\n  \"%s\": 2\n}\n";
        Files.writeString(folder.resolve("q.json"), record.formatted("q", "mass"));
        Files.writeString(folder.resolve("r.json"), record.formatted("r", "mass"));
        shell.serve();
        shell.run("kcat -b kafka:9092 -P -t coterie.observations -k 'the key' q.json r.json")
                .checked();
        await(() -> assertThat(records("rejected")).contains("\"q\"", "\"r\""));

        shell.run(recipe.get(0) + "sed s/mass/weight/ rejected.txt > mended; mv mended rejected.txt\n" + recipe.get(1))
                .checked();

        assertThat(records("observations"))
                .contains(
                        "[the key|" + record.formatted("q", "weight") + "]",
                        "[the key|" + record.formatted("r", "weight") + "]");
        await(() -> assertThat(shell.run("curl -s localhost:8080/v1/graphs/replayed/items/p")
                        .output())
                .contains("\"clusterSize\":3"));
    }

    private static void follow(String file) {
        OutputComparison comparison = new OutputComparison();
        for (Example example : Example.on(page(file))) {
            if (example.command().equals("coterie serve\n")) {
                comparison.assertMatches(shell.serve(), example);
                continue;
            }
            String command = comparison.withRealIds(example.command());
            Runnable check = () -> comparison.assertMatches(shell.run(command).output(), example);
            if (example.eventually()) {
                await(check::run);
            } else {
                check.run();
            }
        }
    }

    private static String records(String topic) {
        return shell.run("kcat -b kafka:9092 -C -e -q -f '[%k|%s]' -t coterie." + topic)
                .checked();
    }

    private static void await(ThrowingRunnable assertion) {
        eventually().pollInterval(Duration.ofMillis(300)).untilAsserted(assertion);
    }

    private static MarkdownPage page(String file) {
        return new MarkdownPage(Path.of("..", file));
    }
}
