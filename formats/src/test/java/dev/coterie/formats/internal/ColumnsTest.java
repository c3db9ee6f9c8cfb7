package dev.coterie.formats.internal;

import static dev.coterie.formats.internal.Reading.assertRefused;
import static dev.coterie.formats.internal.Reading.flags;
import static dev.coterie.formats.internal.Reading.graph;
import static dev.coterie.formats.internal.Reading.observations;
import static dev.coterie.formats.internal.Reading.read;
import static dev.coterie.formats.internal.Reading.sent;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Vote;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b",
                "A,B",
                "Source,TARGET",
                "left,right",
                "ID1,id2",
                "id_1,id_2",
                "name_l,name_r",
                "from,to",
                "left_id,right_id",
                "Record ID A,Record ID B",
                "identifier1,identifier2"
            })
    void usualNamesFindTheItemsAnywhere(String names) {
        assertThat(graph("colour,Weight," + names + ",size\nred,-2,p,q,9\n")).isEqualTo("p~q -2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"observer", "WORKER", "Annotator"})
    void usualNamesFindTheObserver(String name) {
        assertThat(observations(read(name + ",a,b,label\nann,p,q,1\n")))
                .containsExactly(
                        new Observation.Cast("default", "p", "q", Vote.of("ann", 1), Observation.NO_TIMESTAMP));
    }

    @Test
    void splinkPredictionsUseTheUniqueIdsAndTheProbability() {
        FileEvidence contents = read("""
                match_weight,match_probability,city_l,city_r,unique_id_l,unique_id_r,gamma_city
                2.0,0.8,York,York,1,2,1
                """);
        assertThat(contents.evidence().ids()).containsExactly("1", "2");
        assertThat(contents.evidence().graph().weight(0, 1)).isCloseTo(Math.log(4), within(1e-12));
    }

    @Test
    void dataSetsQualifyIdsOnlyWhenThereAreSeveral() {
        String one = "unique_id_l,source_dataset_l,unique_id_r,source_dataset_r,label\n1,crm,2,crm,1\n";
        assertThat(graph(one)).isEqualTo("1~2 1");
        assertThat(graph(one + "1,crm,1,shop,0\n")).isEqualTo("crm-__-1~crm-__-2 1, crm-__-1~shop-__-1 -1");
    }

    @Test
    void aHeaderInTheLastCommentGivesTheKindOfValue() {
        assertThat(read("# source,target,probability\np,q,0.2\n")
                        .evidence()
                        .graph()
                        .weight(0, 1))
                .isCloseTo(-Math.log(4), within(1e-12));
    }

    @Test
    void columnsAreChosenByNameOrPosition() {
        String text = "who,this,that,grade,other\nann,p,q,-3,7\n";
        assertRefused(text).hasMessageContainingAll("who, this, that", "--columns");
        assertThat(graph(text, flags().columns("This,that,grade"))).isEqualTo("p~q -3");
        assertThat(graph(text, flags().columns("2,3").value("other"))).isEqualTo("p~q 7");
        assertThat(graph(text, flags().columns("2,3").value("none"))).isEqualTo("p~q 1");
        assertThat(sent(read(text, flags().columns("2,3,4,who")))).contains("\"observer\":\"ann\"");
        assertRefused(text, flags().columns("this,those")).hasMessageContainingAll("those", "who, this");
        assertThat(graph("9,p,q,-1\n8,q,r,1\n", flags().columns("2,3"))).isEqualTo("p~q -1, q~r 1");
    }

    @Test
    void aChoiceOfColumnsIsLeftToTheUser() {
        String text = "a,b,probability,label\np,q,0.9,0\n";
        assertRefused(text).hasMessageContainingAll("--value probability", "--value label");
        assertThat(graph(text, flags().value("label"))).isEqualTo("p~q -1");
        assertRefused("source,target,id1,id2,weight\np,q,1,2,1\n").hasMessageContaining("--columns");
        assertRefused("a,b,weight,weight\np,q,1,2\n").hasMessageContaining("two columns");
        assertRefused("a,b,distance\np,q,4\n").hasMessageContainingAll("distance", "--value");
        assertRefused("a,b,is_different\np,q,yes\n").hasMessageContaining("--value");
    }

    @Test
    void eachRowMayFillAnotherValueColumn() {
        assertThat(graph("""
                a,b,similar,weight,constraint
                p,q,false,,
                q,r,,2.5,
                r,s,,,Must Link
                p,s,,,cannot-link
                s,t,,-1
                """)).isEqualTo("p~q -1, q~r 2.5, s~t -1, r=s, p!s");
    }

    @Test
    void aGraphColumnKeepsGraphsApart() {
        String text = "graph,a,b,weight\ng,p,q,1\nh,p,q,-2\n";
        assertRefused(text).hasMessageContainingAll("g, h", "--graph");
        assertThat(graph(text, flags().graph("h"))).isEqualTo("p~q -2");
    }

    @Test
    void oneLineSaysHowTheFileWasRead() {
        assertThat(read("a;b;match;worker;age\np;q;1;u;3\nq;p;1;v;3\nq;r;0;u;4\nz;z;1;u;5\n")
                        .description())
                .isEqualTo("Read in.csv: semicolon-separated; items in a and b; value in match (verdicts); observer in"
                        + " worker; ignored 1 column (age); 4 rows, 4 items, 2 pairs; skipped 1 self pair");
    }
}
