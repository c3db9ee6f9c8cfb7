package dev.coterie.cli.internal.offline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.coterie.cli.internal.client.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveAndVerifyTest {
    /** Two triangles, a false match between them, and the evidence that outweighs it. */
    private static final String PAIRS = """
            a,b,weight
            p,q,2
            q,r,2
            p,r,2
            x,y,2
            y,z,2
            x,z,2
            r,x,1
            p,z,-3
            """;

    @TempDir
    Path folder;

    private String path(String name) {
        return folder.resolve(name).toString();
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    }

    private static String generate(String items, String size, String observed, String noise) {
        return Outcome.of(
                        "",
                        "generate",
                        "--items",
                        items,
                        "--cluster-size",
                        size,
                        "--observed",
                        observed,
                        "--noise",
                        noise,
                        "--seed",
                        "1")
                .assertDone()
                .out();
    }

    private Outcome verify(String pairs, String... flags) {
        Stream<String> usual = Stream.of("verify", "-", "--clusters", path("out"), "--certificate", path("proof"));
        return Outcome.of(pairs, Stream.concat(usual, Stream.of(flags)).toArray(String[]::new));
    }

    private void prove(String pairs, String... flags) {
        Stream<String> usual = Stream.of("solve", "-", "--out", path("out"), "--certificate", path("proof"));
        assertThat(Outcome.of(pairs, Stream.concat(usual, Stream.of(flags)).toArray(String[]::new))
                        .assertDone()
                        .out())
                .isEmpty();
    }

    @Test
    void theTableGoesToStandardOutputAndTheSummaryToItsFile() throws IOException {
        Outcome outcome = Outcome.of(PAIRS, "solve", "-", "--summary", path("summary.json"))
                .assertDone();
        assertThat(outcome.out()).isEqualTo("item,cluster\np,0\nq,0\nr,0\nx,1\ny,1\nz,1\n");
        assertThat(outcome.err()).hasLineCount(2).contains("8 rows, 6 items, 8 pairs", "cost 1, lower bound 1, proven");
        assertThat(Stream.of("items", "pairs", "clusters", "cost", "lowerBound", "status")
                        .map(summary()::get)
                        .map(JsonNode::asText))
                .containsExactly("6", "8", "2", "1.0", "1.0", "optimal");
        assertThat(summary().fieldNames())
                .toIterable()
                .contains("solveMillis", "lambda", "almIterations", "answerStage", "boundStage");
    }

    @Test
    void theOrderOfRowsAndOfItemsDoesNotShow() {
        String pairs = generate("40", "8", "0.3", "0.1");
        List<String> rows = pairs.lines()
                .skip(1)
                .map(row -> row.replaceFirst("(\\d+),(\\d+)", "$2,$1"))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(rows, new Random(1));
        assertThat(Outcome.of(String.join("\n", rows), "solve", "-", "--time-limit", "1m")
                        .assertDone()
                        .out())
                .isEqualTo(Outcome.of(pairs, "solve", "-", "--time-limit", "1m").out());
    }

    @Test
    void aTruthScoresTheAnswerBesideConnectedComponents() throws IOException {
        String truth = file("truth.csv", "node,cluster\np,a\nq,a\nr,a\nx,b\ny,b\nz,b\nunseen,b\n");
        Outcome outcome = Outcome.of(PAIRS, "solve", "-", "--truth", truth, "--summary", path("summary.json"));
        assertThat(outcome.assertDone().err())
                .contains("1 other", "ARI 1.0000, pairwise precision 1.0000, recall 1.0000")
                .contains("components: ARI 0.0000, pairwise precision 0.4000, recall 1.0000");
        assertThat(summary().at("/truth/components/precision").asDouble()).isEqualTo(0.4);
    }

    @Test
    void constraintsHoldAndConflictsComeWithTheirChain() {
        String pairs =
                "a,b,weight,constraint,observer\np,q,900,,m\np,q,,cannot-link,\np,r,,must-link,\nq,r,,must-link,\n";
        Outcome outcome = Outcome.of(pairs, "solve", "-").assertDone();
        assertThat(outcome.out()).isEqualTo("item,cluster\np,0\nq,1\nr,0\n");
        assertThat(outcome.err()).contains("must-links chain p, r, q", "cost 900");
    }

    @Test
    void aBadRowOrAClashOfNamesLeavesEveryFileAlone() throws IOException {
        String out = file("out", "earlier");
        assertThat(Outcome.of(PAIRS + "p,x,what\n", "solve", "-", "--out", out).status())
                .isEqualTo(2);
        assertThat(Path.of(out)).hasContent("earlier");
        String pairs = file("pairs.csv", PAIRS);
        assertThat(Outcome.of("", "solve", pairs, "--out", pairs).status()).isEqualTo(2);
        assertThat(Path.of(pairs)).hasContent(PAIRS);
    }

    @Test
    void generatedItemsWithNoPairAreClustersOfOne() {
        assertThat(Outcome.of(generate("3", "3", "0", "0"), "solve", "-")
                        .assertDone()
                        .out())
                .isEqualTo("item,cluster\n0,0\n1,1\n2,2\n");
    }

    @Test
    void aHeaderAloneIsAnEmptyGraph() {
        assertThat(Outcome.of("a,b,weight\n", "solve", "-", "--format", "json")
                        .assertDone()
                        .out())
                .isEqualTo("[]\n");
    }

    @Test
    void thePaperProvesAPlantedGraph() throws IOException {
        String pairs = generate("400", "100", "0.8", "0.15");
        prove(pairs, "--method", "paper", "--time-limit", "2m", "--summary", path("summary.json"));
        assertThat(summary().path("status").asText()).isEqualTo("optimal");
        assertThat(summary().path("clusters").asInt()).isEqualTo(4);
        assertThat(summary().path("almIterations").asInt()).isPositive();
        assertThat(verify(pairs).assertDone().out()).contains("proven optimal");
    }

    @Test
    void thePaperFailsOnPureNoise() throws IOException {
        String pairs = generate("60", "15", "0.8", "0.5");
        Outcome outcome = Outcome.of(
                pairs, "solve", "-", "--method", "paper", "--time-limit", "2m", "--summary", path("summary.json"));
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.out()).isEmpty();
        assertThat(summary().path("status").asText()).isEqualTo("failed");
        assertThat(outcome.err()).contains(summary().path("failure").asText());
    }

    @Test
    void verifyNeedsTheSameReadingAndPenalty() {
        prove(PAIRS, "--threshold", "0.5", "--unobserved-penalty", "0.25", "--format", "json");
        assertThat(verify(PAIRS, "--threshold", "0.5").assertDone().out())
                .isEqualTo("Verified under an unobserved penalty of 0.25: cost 0.5, lower bound 0.5, proven optimal\n");
        assertThat(verify(PAIRS).status()).isEqualTo(1);
        assertThat(verify(PAIRS, "--threshold", "0.5", "--unobserved-penalty", "0")
                        .status())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"out,'z,1','z,0'", "out,'z,1',''", "out,'z,1','z,1\nw,1'", "proof,bound 1,bound 2", "proof,end,''"})
    void verifyRefusesWhatWasChanged(String name, String before, String after) throws IOException {
        prove(PAIRS);
        verify(PAIRS).assertDone();
        String text = Files.readString(folder.resolve(name));
        assertThat(text).contains(before);
        file(name, text.replace(before, after));
        Outcome outcome = verify(PAIRS);
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains("the proof does not hold");
    }
}
