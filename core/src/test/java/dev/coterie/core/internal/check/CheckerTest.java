package dev.coterie.core.internal.check;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.core.internal.certificate.Certificates;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.EvidenceBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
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
        try (InputStream in = CheckerTest.class.getResourceAsStream("format-1.certificate")) {
            return new String(in.readAllBytes(), US_ASCII);
        }
    }

    private static Verdict verify(Evidence evidence, int[] labels, String certificate) throws Exception {
        return Certificates.verify(evidence, labels, new ByteArrayInputStream(certificate.getBytes(US_ASCII)));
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
                    certificate 1     | certificate 2               | needs a newer Coterie
                    cost 12           | cost 11                     | is for one that costs 11
                    penalty 0         | penalty 0.5                 | the clustering costs 12.5
                    cycle 1 3 0 1 2   | cycle 7 3 0 1 2             | proves only 11
                    cycle 1 3 0 1 2   | cycle 1 3 1 0 2             | proves only 11
                    cycle 1 3 0 1 2   | cycle -1 3 0 1 2            | an amount is negative
                    cycle 1 3 0 1 2   | cycle NaN 3 0 1 2           | out of range
                    cycle 1 3 0 1 2   | cycle 1 3 0 1 0             | names an item twice
                    cycle 1 3 0 1 2   | cycle 1 3 0 1 5             | item 5 is not in this part
                    cycle 1 3 0 1 2   | cycle 1 2000000000 0 1 2    | expected a whole number
                    sides 1 1 9 3     | sides 1 1 10 3              | on both sides
                    -0.5 0.51         | -0.5 0.49                   | not positive semidefinite
                    fine 13 15 10     | fine 13 15 2                | proves only 9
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
                .hasMessageContaining("claims that 12.0 is optimal");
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

        assertThatThrownBy(() -> verify(sample().build(), worse, golden())).hasMessageContaining("costs 13.0");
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
