package dev.coterie.formats.internal;

import static dev.coterie.formats.internal.Reading.flags;
import static dev.coterie.formats.internal.Reading.graph;
import static dev.coterie.formats.internal.Reading.observations;
import static dev.coterie.formats.internal.Reading.read;
import static dev.coterie.formats.internal.Reading.sent;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.PairList;
import dev.coterie.formats.internal.output.PairsWriter;
import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationWriter;
import dev.coterie.protocol.internal.observation.Vote;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class MeaningTest {
    @Test
    void repeatsAddUpIntoOneVoteForEachObserver() {
        FileEvidence contents = read("a,b,weight,observer\np,q,1,u\nq,p,1,u\np,q,-0.5,v\nr,s,1,u\ns,r,-1,u\n");
        assertThat(graph(contents)).isEqualTo("p~q 1.5, r, s");
        assertThat(observations(contents))
                .extracting(observation -> ((Observation.Cast) observation).vote())
                .containsExactly(Vote.of("u", 2), Vote.of("v", -0.5), Vote.of("u", 0));
        assertThat(contents.observations()).isEqualTo(3);
    }

    @Test
    void sumsAreExactWhateverTheOrderOfRows() {
        Random random = new Random(2);
        List<String> rows = new ArrayList<>();
        Map<String, BigDecimal> votes = new TreeMap<>();
        for (int row = 0; row < 400; row++) {
            double weight = random.nextGaussian() * Math.pow(10, random.nextInt(40) - 30);
            String observer = "u" + random.nextInt(5);
            rows.add((random.nextBoolean() ? "p,q," : "q,p,") + weight + "," + observer + "\n");
            votes.merge(observer, new BigDecimal(weight), BigDecimal::add);
        }
        PairList platform = new PairList();
        votes.values().forEach(vote -> platform.add(0, 1, vote.doubleValue()));
        for (int round = 0; round < 20; round++) {
            Collections.shuffle(rows, random);
            FileEvidence contents = read("a,b,weight,observer\n" + String.join("", rows));
            assertThat(contents.evidence().graph().weights())
                    .isEqualTo(platform.toGraph(2).weights());
            assertThat(graph(sent(contents))).isEqualTo(graph(contents));
        }
    }

    @Test
    void idsAreOpaque() {
        assertThat(graph("007,7,1\n7,7.0,1\n007,7.0,-1\n")).isEqualTo("007~7 1, 007~7.0 -1, 7~7.0 1");
        assertThat(graph("a,b,weight\nNA,null,-1\nAnn,ann,1\n")).isEqualTo("Ann~ann 1, NA~null -1");
    }

    @Test
    void aConstraintStandsInsteadOfItsObserversWeightsWithAWarning() {
        FileEvidence contents = read("p,q,5\np,q,cannot-link\nq,r,cannot-link\nq,r,must-link\n");
        assertThat(graph(contents)).isEqualTo("p!q, q!r");
        assertThat(String.join("\n", contents.warnings())).contains("only the constraint counts", "Cannot-link wins");
        assertThat(graph("a,b,value,observer\np,q,5,u\np,q,cannot-link,v\np,q,must-link,w\n"))
                .isEqualTo("p~q 5, p=q, p!q");
    }

    @Test
    void writtenEvidenceReadsBackExactly() throws IOException {
        List<String> ids = List.of(
                "a",
                "b",
                "weight",
                "#x",
                "%y",
                " padded ",
                "\u00a0",
                "\ufeffmark",
                "q\"uote",
                "\"",
                "com,ma",
                "se;mi;1",
                "ta\tb\t1",
                "li\nne",
                "cr\rlf\r\n",
                "=1+1",
                "'tick",
                "007",
                "7.0",
                "мир",
                "😀",
                "{\"a\":1}",
                "?",
                "x y 1",
                "я".repeat(512));
        Random random = new Random(3);
        for (int round = 0; round < 150; round++) {
            StringWriter text = new StringWriter();
            PairsWriter writer = PairsWriter.full(text, false);
            StringBuilder expected = new StringBuilder();
            List<String> drawn = new ArrayList<>(ids);
            Collections.shuffle(drawn, random);
            for (int row = random.nextInt(8); row >= 0; row--) {
                Observation observation = write(drawn.get(row), drawn.get(row + 1), drawn.get(row + 2), random, writer);
                expected.append(new String(ObservationWriter.toJson(observation), UTF_8))
                        .append('\n');
            }
            writer.finish();
            assertThat(graph(text.toString())).as(text.toString()).isEqualTo(graph(expected.toString()));
        }
    }

    private static Observation write(String a, String b, String observer, Random random, PairsWriter writer) {
        String name = observer.length() > 100 ? "" : observer;
        int kind = random.nextInt(7);
        if (kind == 0) {
            writer.item(a);
            return new Observation.Declaration("default", a, Observation.NO_TIMESTAMP);
        }
        Vote vote = kind == 1
                ? Vote.mustLink(name)
                : Vote.of(name, List.of(0.0, 1.0, 1.234, 1e-30, -1 / 3.0).get(kind - 2));
        if (kind == 1) {
            writer.constraint(a, b, true, name);
        } else {
            writer.vote(a, b, vote.weight(), name);
        }
        return new Observation.Cast("default", a, b, vote, Observation.NO_TIMESTAMP);
    }

    @Test
    void mangledFilesAreReadOrRefusedButNeverCrash() {
        List<String> seeds = List.of(
                "a,b,weight,observer\np,q,1,u\n\"q\",r,-0.5,v\n",
                "# c\np q 1\nq r 0\n",
                ",a,b,c\na,1,1,0\nb,1,1,?\nc,0,,1\n",
                "1;0;1\n0;1;0,5\n1;0,5;1\n",
                "{\"a\":\"p\",\"b\":\"q\",\"weight\":1}\n",
                "[{\"item\":\"p\"}]");
        String alphabet = ",;\t \n\r\"#%01-.?apq{}[]é\ufeff";
        Random random = new Random(5);
        int refused = 0;
        for (int round = 0; round < 1200; round++) {
            StringBuilder text = new StringBuilder(seeds.get(round % seeds.size()));
            for (int edit = random.nextInt(4); edit >= 0; edit--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(
                        at, at + random.nextInt(3), String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
            }
            try {
                FileEvidence contents = read(text.toString(), flags().skipBadRows(random.nextBoolean()));
                assertThat(graph(sent(contents) + "{\"marker\":\"end\"}"))
                        .as(text.toString())
                        .isEqualTo(graph(contents));
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(200, 1100);
    }
}
