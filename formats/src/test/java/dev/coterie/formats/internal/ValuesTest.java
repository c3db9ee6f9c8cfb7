package dev.coterie.formats.internal;

import static dev.coterie.formats.internal.Reading.assertRefused;
import static dev.coterie.formats.internal.Reading.flags;
import static dev.coterie.formats.internal.Reading.graph;
import static dev.coterie.formats.internal.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
    @ParameterizedTest
    @CsvSource({
        "true,false",
        "TRUE,False",
        "yes,no",
        "Y,N",
        "1,0",
        "1.0,0.0",
        "+1,-1",
        "same,different",
        "match,non-match",
        "Match,No Match",
        "similar,dissimilar"
    })
    void verdictsAreReadAsPeopleTypeThem(String yes, String no) {
        String rows = "p,q," + yes + "\nq,r," + no + "\n";
        for (String header :
                List.of("", "a,b,similar\n", "a,b,match\n", "a,b,label\n", "a,b,weight\n", "a,b,score\n")) {
            assertThat(graph(header + rows)).as(header).isEqualTo("p~q 1, q~r -1");
        }
    }

    @Test
    void votesThatCancelAsWrittenLeaveThePairUnobserved() {
        assertThat(graph("a,b,weight\np,q,0.7\nq,p,0.1\np,q,-0.8\nq,r,0.1\nq,r,0.2\n"))
                .isEqualTo("q~r 0.3, p");
        assertThat(graph("a,b,weight,observer\np,q,0.7,x\nq,p,0.1,y\np,q,-0.8,z\n"))
                .isEqualTo("p, q");
        assertThat(graph("a,b,weight\np,q,1e11\np,q,3e-6\np,q,7e-25\np,q,-1e11\np,q,-3e-6\n"))
                .isEqualTo("p~q 7.0E-25");
        assertThat(graph("a,b,score\np,q,0.8\np,q,0.2\n", flags().threshold("0.5")))
                .isEqualTo("p, q");
        assertThat(graph("a,b,probability\np,q,0.9\np,q,0.1\n")).isEqualTo("p, q");
    }

    @Test
    void aZeroSaysNothingOnceItsColumnHasOtherNumbersHoweverLate() {
        String rows = "a,b,weight\np,q,0\n" + "q,r,1\n".repeat(5000);
        assertThat(graph(rows)).isEqualTo("p~q -1, q~r 5000");
        assertThat(graph(rows + "r,s,-1\n")).isEqualTo("q~r 5000, r~s -1, p");
        assertThat(graph(rows, flags().value("weight"))).isEqualTo("q~r 5000, p");
    }

    @Test
    void threeVerdictsNeedAWordOnWhichIsUnsure() {
        String text = "a,b,label\np,q,1\nq,r,0\nr,s,-1\n";
        assertRefused(text).hasMessageContainingAll("--missing 0", "--missing -1");
        assertThat(graph(text, flags().missing("-1"))).isEqualTo("p~q 1, q~r -1, s");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a,b,score\n", "a,b,closeness\n"})
    void numbersBetweenZeroAndOneAreAmbiguousUntilAFlagSettlesThem(String header) {
        String text = header + "p,q,0.75\nq,r,0.25\n";
        assertRefused(text).hasMessageContainingAll("0.75", "--value probability", "--value weight", "--threshold");
        assertThat(graph(text, flags().value("weight"))).isEqualTo("p~q 0.75, q~r 0.25");
        assertThat(graph(text, flags().threshold("0.5"))).isEqualTo("p~q 0.25, q~r -0.25");
        assertThat(read(text, flags().value("probability")).evidence().graph().weight(0, 1))
                .isCloseTo(Math.log(3), within(1e-12));
    }

    @Test
    void probabilitiesBecomeTheStreamsLogOdds() {
        SignedGraph graph =
                read("a,b,probability\np,q,1\nq,r,0\nr,s,80%\n").evidence().graph();
        assertThat(List.of(graph.weight(0, 1), graph.weight(1, 2), graph.weight(2, 3)))
                .containsExactly(Vote.logOdds(1), Vote.logOdds(0), Vote.logOdds(0.8));
        assertThat(read("a,b,probability\np,q,0.5\n", flags().threshold("0.8"))
                        .evidence()
                        .graph()
                        .weight(0, 1))
                .isCloseTo(-Math.log(4), within(1e-12));
        assertRefused("a,b,probability\np,q,80\n").hasMessageContainingAll("line 2", "80", "0 to 1");
    }

    @Test
    void aRatingScaleWarnsUntilItHasAThreshold() {
        String text = "identifier1\tidentifier2\tannotator\tjudgment\np\tq\tu\t4\nq\tr\tu\t1\nr\ts\tu\t0.0\n";
        assertThat(read(text).warnings())
                .singleElement()
                .asString()
                .contains("connected components", "--threshold", "--missing", "--unobserved-penalty");
        assertThat(read(text).warnings(true)).isEmpty();
        FileEvidence scaled = read(text, flags().threshold("2.5").missing("0"));
        assertThat(graph(scaled)).isEqualTo("p~q 1.5, q~r -1.5, s");
        assertThat(scaled.warnings()).isEmpty();
    }

    @Test
    void aThousandsSeparatorIsNeverGuessed() {
        String text = "a,b,weight\np,q,\"1,234\"\n";
        assertRefused(text).hasMessageContainingAll("line 2", "1,234", "--decimal-mark");
        assertThat(graph(text, flags().decimalMark("point"))).isEqualTo("p~q 1234");
        assertThat(graph(text + "q,r,\"0,5\"\n")).isEqualTo("p~q 1.234, q~r 0.5");
        assertRefused("a;b;weight\np;q;1.234\nq;r;0,5\n").hasMessageContaining("--decimal-mark");
        assertThat(graph("a;b;weight\np;q;1.234,5\nq;r;-2 000\n")).isEqualTo("p~q 1234.5, q~r -2000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"maybe", "NaN", "Infinity", "1e999", "2e12", "1d", "0x10", "1.2.3", "?", "-"})
    void aBadValueStopsTheReadingOrIsSkippedAndCounted(String value) {
        String text = "a,b,weight\np,q,-2\n\nq,r," + value + "\n";
        assertRefused(text).hasMessageContainingAll("in.csv, line 4", '"' + value + '"');
        FileEvidence rest = read(text, flags().skipBadRows(true));
        assertThat(graph(rest)).isEqualTo("p~q -2");
        assertThat(rest.description()).endsWith("skipped 1 bad row");
    }

    @ParameterizedTest
    @ValueSource(strings = {"q,r", "q,r,", ",r,1", "q,,1", "q,r,1,9", "Total", "\"q\"x,r,1"})
    void aMisshapenRowStopsTheReadingOrIsSkipped(String row) {
        String text = "a,b,weight\np,q,-2\n" + row + "\ns,t,3\n";
        assertRefused(text).hasMessageContaining("line 3");
        assertThat(graph(text, flags().skipBadRows(true))).isEqualTo("p~q -2, s~t 3");
    }

    @Test
    void skippingEveryRowIsNoAnswer() {
        assertRefused("a,b,weight\np,q,x\n", flags().skipBadRows(true)).hasMessageContaining("every row is bad");
    }

    @Test
    void usersTextCannotDriveTheTerminal() {
        assertRefused("a,b,weight\np,q,\u001b[2Jx\n").hasMessageContaining("\\u001b[2Jx");
    }
}
