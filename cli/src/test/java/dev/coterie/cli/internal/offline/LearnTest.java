package dev.coterie.cli.internal.offline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.coterie.cli.internal.client.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearnTest {
    @TempDir
    Path folder;

    /** Twelve groups of five, each fully matched, and a chain of false matches through them. */
    private static String chainedGroups() {
        StringBuilder rows = new StringBuilder("a,b,weight\n");
        for (int u = 1; u < 60; u++) {
            for (int v = u % 5 == 0 ? u - 1 : u / 5 * 5; v < u; v++) {
                rows.append(u + "," + v + ",2\n");
            }
        }
        return rows.toString();
    }

    /** Groups of three, judged by two observers who are right and one who guesses. */
    private static String crowd() {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("a,b,similar,observer\n");
        for (int u = 0; u < 90; u++) {
            for (int v = Math.max(0, u - 3); v < u; v++) {
                rows.append(u + "," + v + "," + (u / 3 == v / 3) + "," + (random.nextBoolean() ? "ann" : "bob") + "\n");
                rows.append(u + "," + v + "," + random.nextBoolean() + ",zoë\n");
            }
        }
        return rows.toString();
    }

    private Outcome run(String input, String command) {
        return Outcome.inFolder(folder, input, command);
    }

    private JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("s.json").toFile());
    }

    @Test
    void aGluedAnswerNamesTheFlagThatMendsIt() throws IOException {
        assertThat(run(chainedGroups(), "solve - --summary s.json").assertDone().err())
                .contains("looks glued", "up to 60 items", "Give --learn");
        assertThat(summary().has("model")).isFalse();

        Outcome learned =
                run(chainedGroups(), "solve - --learn --summary s.json").assertDone();
        String flag = "--unobserved-penalty " + summary().at("/model/unobservedPenalty");
        assertThat(summary().get("clusters").asInt()).isEqualTo(12);
        assertThat(learned.err())
                .contains("give " + flag, "proven optimal under the model")
                .doesNotContain("arning");
        assertThat(run(chainedGroups(), "solve - " + flag).assertDone().out()).isEqualTo(learned.out());
    }

    @Test
    void observersAreWeighedAndTheSummaryRepeatsTheAnswer() throws IOException {
        Outcome learned = run(crowd(), "solve - --learn --unobserved-penalty 0.125 --summary s.json")
                .assertDone();

        assertThat(summary().get("clusters").asInt()).isEqualTo(30);
        assertThat(summary().at("/model/unobservedPenalty").asDouble()).isEqualTo(0.125);
        assertThat(summary().at("/model/observers/zoë/similar").asDouble())
                .isLessThan(summary().at("/model/observers/ann/similar").asDouble() / 2);
        assertThat(learned.err()).contains("give --model " + folder.resolve("s.json"));
        assertThat(run(crowd(), "solve - --model s.json").assertDone().out()).isEqualTo(learned.out());
    }

    @Test
    void verifyNamesTheModelAndCanInsistOnOne() throws IOException {
        run(
                        crowd(),
                        "solve - --learn --unobserved-penalty 0 --confidence --out c.csv --certificate p.txt --summary s.json")
                .assertDone();
        Files.writeString(folder.resolve("other.json"), "{\"model\":{\"offset\":1}}");
        String verify = "verify - --clusters c.csv --certificate p.txt";

        assertThat(run(crowd(), verify).assertDone().out()).contains("by observer", "proven optimal");
        run(crowd(), verify + " --model s.json").assertDone();
        run(crowd(), verify + " --unobserved-penalty 0 --learn").assertDone();
        assertRefused(run(crowd(), verify + " --unobserved-penalty 0"), "not the votes as given");
        assertRefused(run(crowd(), verify + " --model other.json"), "not the model in");
        assertRefused(run(crowd().replaceFirst("ann", "zoë"), verify), "another graph");
    }

    private static void assertRefused(Outcome outcome, String reason) {
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains(reason);
    }

    @Test
    void confidenceIsAThirdColumn() throws IOException {
        String pairs = "a,b,weight\np,q,2\n";
        assertThat(run(pairs, "solve - --confidence").assertDone().out())
                .isEqualTo("item,cluster,confidence\np,0,0.947\nq,0,0.947\n");
        JsonNode rows = new ObjectMapper()
                .readTree(run(pairs, "solve - --confidence --format json").out());
        assertThat(rows.at("/1/confidence").doubleValue()).isEqualTo(0.947);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"cost":1}                                  | it has no "model"
            a,b                                         | not valid JSON at line 1
            {"model":{"offset":1                        | not valid JSON
            {"model":[]}                                | "model" is not a JSON object
            {"model":{"ofset":1}}                       | "ofset" on line 1 is not one of
            {"model":{"observers":{"a":{"similar":"x"}}}} | is "x", not a number
            {"model":{"unobservedPenalty":-1}}          | give 0 or more
            {"model":{"offset":1e999}}                  | The offset is Infinity
            """)
    void aBadModelIsNamed(String text, String problem) throws IOException {
        Files.writeString(folder.resolve("m.json"), text);
        Outcome outcome = run(crowd(), "solve - --model m.json");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("m.json", problem);
    }
}
