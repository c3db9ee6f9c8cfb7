package dev.coterie.core.internal.check;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.core.internal.certificate.Certificates;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.EvidenceBuilder;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.SolveSettings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The golden certificate of format 1 uses every kind of step, once each, on a component of its own. */
class CheckerTest {
    private static final int[] LABELS = {0, 0, 1, 2, 2, 3, 4, 4, 5, 6, 6, 7, 8, 9, 9, 10, 11, 11, 12, 13, 14, 14, 15};

    private static EvidenceBuilder sample() {
        EvidenceBuilder builder = new EvidenceBuilder();
        for (char id = 'a'; id < 'a' + LABELS.length; id++) {
            builder.item(String.valueOf(id));
        }
        for (int first : new int[] {0, 3, 6, 16}) {
            builder.add(first, first + 1, 1).add(first + 1, first + 2, 1).add(first, first + 2, -1);
        }
        builder.add(9, 10, 1)
                .add(9, 11, 1)
                .add(9, 12, 1)
                .add(10, 11, -1)
                .add(10, 12, -1)
                .add(11, 12, -1);
        builder.mustLink(13, 14).add(14, 15, 5).cannotLink(13, 15);
        return builder.add(19, 20, 1).add(20, 21, 3).add(21, 22, -1).add(19, 21, -2);
    }

    private static String golden() throws IOException {
        return golden("format-1.certificate");
    }

    private static String golden(String name) throws IOException {
        try (InputStream in = CheckerTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), US_ASCII);
        }
    }

    private static Verdict verify(Evidence evidence, int[] labels, String certificate) throws Exception {
        return Certificates.verify(evidence, labels, new ByteArrayInputStream(certificate.getBytes(US_ASCII)));
    }

    /** Three conflicting pairs, and one that the certificate leaves out and the clustering needlessly splits. */
    @ParameterizedTest
    @CsvSource({"1, 4000000, 0.25", "2, 4000000, 0.25", "1, 1e12, 1e-12", "2, 1e12, 1e-12"})
    void refusesOptimalForAClusteringThatIsDearerByAnyShare(int format, double heavy, double light) {
        Evidence evidence = conflict(heavy, heavy, heavy).add(3, 4, light).build();
        String forged = header(format, evidence, heavy + light, heavy) + "kernel 0 exhaustive end done";

        assertThatThrownBy(() -> verify(evidence, new int[] {0, 0, 1, 2, 3}, forged))
                .hasMessageContaining("is optimal but proves only");
    }

    @Test
    void aGapThatFormat1ToleratedIsReportedAndFormat2RefusesIt() throws Exception {
        Evidence evidence = conflict(2, 0.1234567, 3).build();
        int[] labels = {0, 0, 1, 2, 3};
        String nearly = "kernel 0 dual cycle 0.1234566 3 0 1 2 sum end done";

        assertThat(verify(evidence, labels, header(1, evidence, 0.1234567, 0.1234566) + nearly))
                .isEqualTo(new Verdict(0.1234567, 0.1234566, false, 0));
        assertThatThrownBy(() -> verify(evidence, labels, header(2, evidence, 0.1234567, 0.1234566) + nearly))
                .hasMessageContaining("is optimal but proves only");
    }

    @Test
    void format1OutlivesAChangeInHowVotesAreSummed() throws Exception {
        double inBinary = 0.1 + 0.2;
        String proof = "kernel 0.1 exhaustive end done";
        Evidence then = conflict(2, inBinary, 3).build();
        Evidence now = conflict(2, 0.1, 3).add(1, 2, 0.2).build();
        int[] labels = {0, 0, 1, 2, 3};

        assertThat(verify(now, labels, header(1, then, inBinary, inBinary) + proof))
                .isEqualTo(new Verdict(0.3, 0.3, true, 0));
        assertThatThrownBy(() -> verify(conflict(2, 0.4, 3).build(), labels, header(1, then, 0.3, 0.3) + proof))
                .hasMessageContaining("another graph");
        assertThatThrownBy(() -> verify(now, labels, header(2, then, 0.3, 0.3) + proof))
                .hasMessageContaining("another graph");
    }

    @Test
    void format2IsHeldToItsLastDigit() throws Exception {
        String golden = golden("format-2.certificate");
        Evidence evidence = conflict(0.7, 0.30000000000000004, 1e12).build();
        int[] labels = {0, 0, 1, 2, 3};

        assertThat(verify(evidence, labels, golden))
                .isEqualTo(new Verdict(0.30000000000000004, 0.30000000000000004, true, 0));
        assertThatThrownBy(() -> verify(evidence, labels, golden.replace("cost 0.30000000000000004", "cost 0.3")))
                .hasMessageContaining("is for one that costs 0.3");
        assertThatThrownBy(() -> verify(evidence, labels, golden.replace("cycle 4E-17", "cycle 0")))
                .hasMessageContaining("but proves only");
    }

    /** Looking at all of the hub's pairs for each must-link would take 10^10 steps. */
    @Test
    void aMustLinkHubUnderAPenaltyIsCheckedInLinearTime() throws Exception {
        int leaves = 100_000;
        EvidenceBuilder builder = new EvidenceBuilder();
        int hub = builder.item("hub");
        for (int leaf = 0; leaf < leaves; leaf++) {
            builder.mustLink(hub, builder.item("leaf" + leaf)).add(hub, builder.item("other" + leaf), 0.5);
        }
        Evidence evidence = builder.build();
        SolveResult result = GraphSolver.solve(
                evidence, SolveSettings.defaults().withUnobservedPenalty(1).withTimeLimit(Duration.ofMinutes(5)));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Certificates.write(evidence, 1, result, out);

        double cost = leaves * (leaves + 1.0) / 2 + leaves * 0.5;
        assertThat(verify(evidence, result.labels(), out.toString(US_ASCII)))
                .isEqualTo(new Verdict(cost, cost, true, 1));
    }

    private static EvidenceBuilder conflict(double first, double second, double against) {
        EvidenceBuilder builder = new EvidenceBuilder();
        List.of("a", "b", "c", "d", "e").forEach(builder::item);
        return builder.add(0, 1, first).add(1, 2, second).add(0, 2, -against);
    }

    private static String header(int format, Evidence evidence, double cost, double bound) {
        SignedGraph graph = evidence.graph();
        Instance instance = new Instance(
                evidence.ids(),
                graph.offsets(),
                graph.neighbours(),
                graph.weights(),
                List.of(),
                List.of(),
                evidence.rule().sourcesOfAll(evidence.items()));
        return "coterie-certificate %d graph %s penalty 0 cost %s bound %s status optimal component 3 0 1 2 "
                .formatted(format, instance.fingerprint(), cost, bound);
    }

    @Test
    void acceptsTheGoldenCertificateWithAnyLineEnding() throws Exception {
        Verdict proven = new Verdict(12, 12, true, 0);
        assertThat(verify(sample().build(), LABELS, golden())).isEqualTo(proven);
        assertThat(verify(sample().build(), LABELS, golden().replace("\n", "\r\n")))
                .isEqualTo(proven);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    certificate 1     | certificate 4               | needs a newer Coterie
                    cost 12           | cost 11                     | is for one that costs 11
                    penalty 0         | penalty 0.5                 | the clustering costs 12.5
                    cycle 1 3 0 1 2   | cycle 7 3 0 1 2             | proves only 11
                    cycle 1 3 0 1 2   | cycle 1 3 1 0 2             | proves only 11
                    cycle 1 3 0 1 2   | cycle -1 3 0 1 2            | an amount is negative
                    cycle 1 3 0 1 2   | cycle NaN 3 0 1 2           | expected a number
                    cycle 1 3 0 1 2   | cycle 1e-999999 3 0 1 2     | out of range
                    cycle 1 3 0 1 2   | cycle 1e999999 3 0 1 2      | out of range
                    cycle 1 3 0 1 2   | cycle 1 3 0 1 0             | names an item twice
                    cycle 1 3 0 1 2   | cycle 1 3 0 1 5             | item 5 is not in this part
                    cycle 1 3 0 1 2   | cycle 1 2000000000 0 1 2    | expected a whole number
                    sides 1 1 9 3     | sides 1 1 10 3              | on both sides
                    -0.5 0.51         | -0.5 0.49                   | not positive semidefinite
                    fine 13 15 10     | fine 13 15 0                | proves only 7
                    component 3 3 4 5 | component 3 0 1 2           | in two components
                    component 3 3 4 5 | component 3 3 4 5 fine 3 4 9 | no cannot-link forbids
                    merge 20 21 1 0   | merge 19 21 1 0             | proves only 11
                    branch 6 7        | branch 6 6                  | needs two items
                    done              | ''                          | but found the end
                    done              | done more                   | text after the end
                    """)
    void refusesATamperedCertificate(String original, String tampered, String reason) throws Exception {
        assertThat(golden()).contains(original);
        String certificate = golden().replace(original, tampered);

        assertThatThrownBy(() -> verify(sample().build(), LABELS, certificate))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(reason);
    }

    @Test
    void refusesOptimalWhenTheBoundIsShort() throws Exception {
        String weaker = golden().replace("bound 12", "bound 11").replace("cycle 1 3 0 1 2", "");

        assertThatThrownBy(() -> verify(sample().build(), LABELS, weaker))
                .hasMessageContaining("claims that 12 is optimal");
        assertThat(verify(sample().build(), LABELS, weaker.replace("optimal", "bounded")))
                .isEqualTo(new Verdict(12, 11, false, 0));
    }

    @Test
    void refusesAnotherGraph() {
        assertThatThrownBy(() -> verify(sample().add(0, 5, -1).build(), LABELS, golden()))
                .hasMessageContaining("another graph");
    }

    @Test
    void refusesAWorseClustering() {
        int[] worse = LABELS.clone();
        worse[1] = 99;

        assertThatThrownBy(() -> verify(sample().build(), worse, golden())).hasMessageContaining("costs 13,");
    }

    @Test
    void refusesACheaperClusteringThatBreaksAConstraint() {
        int[] joined = LABELS.clone();
        joined[15] = joined[14];
        int[] split = LABELS.clone();
        split[14] = split[15];

        assertThatThrownBy(() -> verify(sample().build(), joined, golden()))
                .hasMessageContaining("against a cannot-link");
        assertThatThrownBy(() -> verify(sample().build(), split, golden()))
                .hasMessageContaining("which must-links join");
    }
}
