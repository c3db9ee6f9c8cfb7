package dev.coterie.formats.internal;

import static dev.coterie.formats.internal.Reading.assertRefused;
import static dev.coterie.formats.internal.Reading.flags;
import static dev.coterie.formats.internal.Reading.graph;
import static dev.coterie.formats.internal.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DialectTest {
    private static final String GRAPH = "p~q 1.5, q~r -2";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,weight\np,q,1.5\nq,r,-2\n",
                "a,b,weight\r\np,q,1.5\r\nq,r,-2",
                "a,b,weight\rp,q,1.5\rq,r,-2\r",
                "a,b,weight\r\r\np,q,1.5\r\r\nq,r,-2\r\r\n\u001a",
                "a\tb\tweight\np\tq\t1.5\nq\tr\t-2\n",
                "a;b;weight\np;q;1,5\nq;r;-2\n",
                "a|b|weight\np|q|1.5\nq|r|-2\n",
                "sep=:\na:b:weight\np:q:1.5\nq:r:-2\n",
                "a b weight\n  p   q  1.5 # sure\nq r -2 \n",
                "a\tb\tweight\np\t\tq\t1.5\nq r\t-2\n",
                "p,q,1.5\nq,r,-2\n",
                "p;q;1,5\nq;r;-2,0\n",
                "p q 1,5\nq r -2,0\n",
                "p\tq\t1,5\nq\tr\t-2,0\n",
                "p, q, 1.5\nq, r, -2\n",
                "p,q,1.5,1700000000\nq,r,-2,1700000001\n",
                "a,b,weight\np,q,\"1,5\"\nq,r,−2\n",
                "\"a\",\"b\",\"weight\"\n\"p\",\"q\",\"1.5\"\n \"q\" , \"r\" , -2\n",
                "\"a\" \"b\" \"weight\"\n\"p\" \"q\" +1.5\n\"q\" \"r\" -2e0\n",
                " a , b , weight \n p\u00a0, q ,1.5 \nq,r, -2\n",
                "\n\na,b,weight,,\n,,,,\np,q,1.5,,\n\n  \nq,r,-2,,\n,,,,\n",
                ",a,b,weight\n0,p,q,1.5\n1,q,r,-2\n",
                "0,1,2\np,q,1.5\nq,r,-2\n",
                "# it's \"odd\n% too\na,b,weight\np,q,1.5\n# p,r,9\nq,r,-2\n",
                "# Nodes: 3\n# FromNodeId\tToNodeId\tSign\np\tq\t1.5\nq\tr\t-2\n",
                "Pairs, as of March\n\na,b,weight\np,q,1.5\nq,r,-2\n",
                "Pairs;;\nMade by;me;today\n;;\na;b;weight\np;q;1,5\nq;r;-2\n",
                "Links from here to there\np,q,1.5\nq,r,-2\n",
                "von,nach,Gewicht\np,q,1.5\nq,r,-2\n",
                "a,b,weight\np,q,1.5\n\ufeffa,b,weight\nq,r,-2\n",
                "weight,note,b,a\n1.5,\"two\nlines\",q,p\n-2,,r,q\n",
                "a,b,weight,comment\np,q,1.5\nq,r,-2,5\" disk\n"
            })
    void everySpellingOfATableGivesTheSameGraph(String text) {
        assertThat(graph(text)).isEqualTo(GRAPH);
    }

    @Test
    void delimitersInsideIdsDoNotMislead() {
        assertThat(graph("Roe, J;Doe, K;1\nDoe, K;Poe, L;-1\n")).isEqualTo("Doe, K~Poe, L -1, Doe, K~Roe, J 1");
        assertThat(graph("unit 1,unit 2\nunit 2,unit 3\n")).isEqualTo("unit 1~unit 2 1, unit 2~unit 3 1");
        assertThat(graph("room a 1\troom b 2\t-1\n")).isEqualTo("room a 1~room b 2 -1");
        assertThat(graph("a,b,weight\nx;y;1,z,-1\n")).isEqualTo("x;y;1~z -1");
    }

    @Test
    void twoDelimitersThatBothFitAreRefused() {
        String text = "x;1,y;2,1\nx;1,z;3,2\n";
        assertRefused(text).hasMessageContainingAll("semicolon", "comma", "--delimiter");
        assertThat(graph(text, flags().delimiter("comma"))).isEqualTo("x;1~y;2 1, x;1~z;3 2");
        assertRefused("Ann Roe\t17\nBo Doe\t18\n").hasMessageContaining("--delimiter");
    }

    @Test
    void unquotedDecimalCommasAmongCommasAreNotCutShort() {
        assertRefused("a,b,weight\np,q,1,5\n").hasMessageContainingAll("line 2", "p,q,1,5", "quotes");
        assertRefused("p,q,0,5\nq,r,-0,25\n").hasMessageContainingAll("decimal comma", "--columns");
        assertThat(read("p,q,1,5\nq,r,-2,25\n").warnings())
                .singleElement()
                .asString()
                .contains("decimal comma");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann,bo\ncy,di\n", "a,b\nb,c\n", "a,b,match\na,c,match\nb,c,non-match\n"})
    void aFirstRowThatCouldBeHeaderOrDataIsRefused(String text) {
        assertRefused(text).hasMessageContainingAll("line 1", "--header", "--no-header");
        assertThat(read(text, flags().header(false)).evidence().graph().pairs())
                .isEqualTo(read(text, flags().header(true)).evidence().graph().pairs() + 1);
    }

    @Test
    void aFirstRowOfDataIsNeverTakenForAHeader() {
        assertThat(graph("a,b,1\nb,c,-1\n")).isEqualTo("a~b 1, b~c -1");
        assertThat(graph("height,weight,-1\n")).isEqualTo("height~weight -1");
        assertThat(graph("c1,c2,match\nc3,c4,non-match\n")).isEqualTo("c1~c2 1, c3~c4 -1");
        assertThat(graph("ann,bo,same\ncy,di,different\n")).isEqualTo("ann~bo 1, cy~di -1");
        assertThat(graph("ann,bo\nbo,cy\n")).isEqualTo("ann~bo 1, bo~cy 1");
        assertRefused("p,q,oops\nq,r,1\n").hasMessageContainingAll("line 1", "oops");
        assertRefused("p,q\nq,r,1\nr,s,1\n").hasMessageContaining("line 1");
    }

    @Test
    void aHeaderOfOtherNamesIsKnownByTheRowsBelowIt() {
        assertThat(graph("person,friend\n1,2\n")).isEqualTo("1~2 1");
        assertThat(graph("source,target\nann,bo\n")).isEqualTo("ann~bo 1");
        assertThat(graph("a,b,match\na,b,1\nb,c,0\n")).isEqualTo("a~b 1, b~c -1");
        assertThat(graph("id1,id2,match\nid_7,id_8,match\n")).isEqualTo("id_7~id_8 1");
    }

    @Test
    void idsThatStartLikeCommentsAreReadWhenTheFileShowsIt() {
        assertThat(graph("a,b,weight\n#java,#jvm,1\nsql,#java,-1\n")).isEqualTo("#java~#jvm 1, #java~sql -1");
        assertThat(graph("#java #jvm 1\n#jvm #sql -1\n")).isEqualTo("#java~#jvm 1, #jvm~#sql -1");
        assertThat(graph("a,b,weight\n\"#java\",sql,-1\n")).isEqualTo("#java~sql -1");
    }

    @Test
    void aRowThatMayBeCommentedOutIsRefusedUntilTheUserSays() {
        String text = "a,b,weight\np,q,1\n#q,r,-1\n";
        assertRefused(text).hasMessageContainingAll("line 3", "#q", "--comment none");
        assertThat(graph(text, flags().comment("#"))).isEqualTo("p~q 1");
        assertThat(graph(text, flags().comment("none"))).isEqualTo("#q~r -1, p~q 1");
    }

    @Test
    void aLongPreambleDoesNotHideTheTable() {
        assertThat(graph("# licence text\n\n".repeat(2000) + "p;q;1,5\nq;r;-2\n"))
                .isEqualTo(GRAPH);
        assertThat(graph("x,y,1\n".repeat(3) + "p,q,1.5\nq,r,-2\n", flags().skipLines(3)))
                .isEqualTo(GRAPH);
    }

    @Test
    void anOpenQuoteNeverSwallowsTheRowsBelowIt() {
        String text = "a,b,weight,note\np,q,1.5,\"oops\nq,r,-2,fine\n";
        assertRefused(text, flags().skipBadRows(true)).hasMessageContainingAll("line 2", "not closed", "--no-quotes");
        assertThat(graph(text, flags().quotes(false))).isEqualTo(GRAPH);
    }
}
