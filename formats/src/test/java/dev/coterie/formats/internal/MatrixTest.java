package dev.coterie.formats.internal;

import static dev.coterie.formats.internal.Reading.assertRefused;
import static dev.coterie.formats.internal.Reading.flags;
import static dev.coterie.formats.internal.Reading.graph;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.formats.internal.text.BadInputException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                ",a,b,c\na,1,1,0\nb,1,1,?\nc,0,,1\n",
                "item;a;b;c\nc;0;;1\na;1;1;0\nb;1;1;\n",
                "a b c\na 1 1 0\nb 1 1 NA\nc 0 ? 1\n",
                "a,b,c\n1,1,0\n1,1,\n0,,1\n",
                "a,1,1,0\nb,1,1,?\nc,0,?,1\n",
                ",a,b,c\na,,1,0\nb,,,\nc,,,\n",
                ",a,b,c\na\nb,1\nc,0,?\n",
                ",a,b,c\na,0,1,-1\nb,1,0,0\nc,-1,0,0\n",
                "Answers,,,\n,,,\n,a,b,c\na,,yes,no\n# late\nb,yes,,\nc,no,,\n,,,\n"
            })
    void everyFormOfAMatrixCountsEachPairOnce(String text) {
        assertThat(graph(text)).isEqualTo("a~b 1, a~c -1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,1,0\n1,1,?\n0,?,1\n",
                "1 1 -1\n1 1 0\n-1 0 1\n",
                ",1,0\n1,,\n0,,\n",
                "1,1,0,\n1,1,,\n0,,1,\n",
                ",0,1,2\n0,1,1,0\n1,1,1,\n2,0,,1\n"
            })
    void aMatrixWithoutNamesNumbersItsItemsFromZero(String text) {
        assertThat(graph(text)).isEqualTo("0~1 1, 0~2 -1");
    }

    @Test
    void aSquareEdgeListIsNotAMatrix() {
        assertThat(graph("1,2,1\n2,3,1\n1,3,-1\n")).isEqualTo("1~2 1, 1~3 -1, 2~3 1");
        assertThat(graph("0 1 1\n1 2 1\n0 2 -1\n")).isEqualTo("0~1 1, 0~2 -1, 1~2 1");
        assertThat(graph("a,b,weight\n0,1,1\n1,0,1\n0,1,1\n")).isEqualTo("0~1 3");
    }

    @Test
    void smallListsOfNumbersAreReadAsListsAlmostAlwaysAndNeverAsAnythingElse() {
        Random random = new Random(6);
        int refused = 0;
        for (int round = 0; round < 400; round++) {
            String delimiter = List.of(",", ";", "\t", " ").get(round % 4);
            String ending = List.of("", delimiter, delimiter + "1700000000").get(round % 3);
            StringBuilder text = new StringBuilder();
            for (int row = random.nextInt(6); row >= 0; row--) {
                int a = random.nextInt(5);
                int weight = List.of(-2, -1, 1, 3).get(random.nextInt(4));
                text.append(a + delimiter + (a + 1 + random.nextInt(4)) % 5 + delimiter + weight + ending + "\n");
            }
            try {
                assertThat(graph(text.toString()))
                        .as("%s", text)
                        .isEqualTo(graph(text.toString(), flags().layout("list").header(false)));
            } catch (BadInputException e) {
                assertThat(e).as("%s", text).hasMessageContaining("--layout");
                refused++;
            }
        }
        assertThat(refused).isLessThan(4);
    }

    @Test
    void aSquareThatCouldBeEitherIsRefused() {
        String text = "0,2,-3\n2,0,4\n-3,4,0\n";
        assertRefused(text).hasMessageContainingAll("--layout matrix", "--layout list");
        assertThat(graph(text, flags().layout("matrix"))).isEqualTo("0~1 2, 0~2 -3, 1~2 4");
        assertThat(graph(text, flags().layout("list"))).isEqualTo("0~2 1, -3, 4");
    }

    @Test
    void trianglesThatDisagreeAreRefusedUnlessDirected() {
        String text = ",a,b,c\na,,2,-1\nb,3,,\nc,-1,,\n";
        assertRefused(text).hasMessageContainingAll("line 3", "\"b\" and \"a\"", "directed-matrix");
        assertThat(graph(text, flags().layout("directed-matrix"))).isEqualTo("a~b 5, a~c -2");
    }

    @Test
    void aMatrixMustBeSquareAndWhole() {
        assertRefused(",a,b,c\na,1,1,0\nb,1,1,0\n").hasMessageContaining("2 rows and 3 columns");
        assertRefused(",p,q,s,t\nw,1,1,0,1\nx,1,1,0,0\n").hasMessageContainingAll("line 2", "no column");
        assertRefused(",a,b,c\na,1,1,0\nb,1,1,x\nc,0,,1\n").hasMessageContainingAll("line 3", "\"x\"");
    }

    @Test
    void aMatrixOfFractionsIsAmbiguousToo() {
        String text = ";a;b\na;1;0,75\nb;0,75;1\n";
        assertRefused(text).hasMessageContaining("--value probability");
        assertThat(graph(text, flags().threshold("0.5"))).isEqualTo("a~b 0.25");
    }
}
