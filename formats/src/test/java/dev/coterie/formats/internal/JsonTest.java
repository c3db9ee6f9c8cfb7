package dev.coterie.formats.internal;

import static dev.coterie.formats.internal.Reading.assertRefused;
import static dev.coterie.formats.internal.Reading.flags;
import static dev.coterie.formats.internal.Reading.graph;
import static dev.coterie.formats.internal.Reading.observations;
import static dev.coterie.formats.internal.Reading.read;
import static dev.coterie.formats.internal.Reading.sent;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.observation.Observation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    private static String json(String text) {
        return text.replace('\'', '"');
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'a':'p','b':7,'similar':true}\n\n{'a':'p','b':'q','weight':-2.5,'x':{'y':[1]}}\n{'item':'z'}",
                "# made by hand\r\n {'a':'p','b':7,'similar':true} \r\n{'a':'p','b':'q','weight':-2.5}\r\n{'item':'z'}\r\n",
                "[{'a':'p','b':7,'similar':true},{'a':'p','b':'q','weight':-2.5},{'item':'z'}]",
                "[\n {\n 'a':'p','b':7,'similar':true},\n{'a':'p','b':'q','weight':-2.5}]\n[{'item':'z'}]",
                "{\n 'a':'p','b':7,'similar':true\n}\n{\n'a':'p','b':'q','weight':-2.5\n}\n{'item':'z'}"
            })
    void linesArraysAndPrettyObjectsGiveTheSameGraph(String text) {
        assertThat(graph(json(text))).isEqualTo("7~p 1, p~q -2.5, z");
    }

    @Test
    void idsInBracesAreNotJson() {
        assertThat(graph("{6B-29},{7C-30},-1\n")).isEqualTo("{6B-29}~{7C-30} -1");
    }

    @Test
    void repeatsAddUpUnlessTimestampsOrderThem() {
        FileEvidence untimed = read(json("{'a':'p','b':'q','weight':2}\n{'a':'q','b':'p','weight':-5}"));
        assertThat(graph(untimed)).isEqualTo("p~q -3");
        assertThat(untimed.warnings()).singleElement().asString().contains("added up", "timestamps");
        assertThat(graph(json("""
                {'a':'p','b':'q','weight':2,'timestamp':'2024-01-02T00:00:00Z'}
                {'a':'q','b':'p','weight':-5,'timestamp':1000}
                {'a':'q','b':'p','weight':4,'timestamp':1000,'observer':'other'}
                """))).isEqualTo("p~q 6");
    }

    @Test
    void retractionsAndDeletionsRemoveWhatCameBefore() {
        assertThat(graph(json("""
                {'a':'gone','b':'too','weight':9}
                {'deleteGraph':true}
                {'a':'p','b':'q','weight':2}
                {'a':'p','b':'q','retract':true}
                {'a':'x','b':'y','retract':true}
                {'a':'r','b':'s','weight':3}
                {'a':'r','b':'t','constraint':'must-link'}
                {'item':'r','delete':true}
                {'a':'r','b':'s','weight':-1}
                {'a':'r','b':'u','weight':5,'timestamp':1000}
                """))).isEqualTo("r~s -1, p, q, t");
    }

    @Test
    void aFileOfSeveralGraphsIsLoadedWholeButSolvedOneAtATime() {
        String text = json("{'graph':'g','a':'p','b':'q','weight':1}\n{'graph':'h','a':'p','b':'q','weight':-1}");
        assertThat(observations(read(text))).extracting(Observation::graph).containsExactly("g", "h");
        assertRefused(text).hasMessageContainingAll("g, h", "--graph");
        assertRefused(text, flags().graph("k")).hasMessageContaining("no graph k");
        assertThat(graph(text, flags().graph("h"))).isEqualTo("p~q -1");
    }

    @Test
    void theOnlyGraphOfAFileTakesTheGivenName() {
        assertThat(observations(read(json("{'graph':'g','item':'p'}"), flags().graph("k"))))
                .containsExactly(new Observation.Declaration("k", "p", Observation.NO_TIMESTAMP));
    }

    @Test
    void aBrokenLineIsOneBadRow() {
        String text =
                json("{'a':'p','b':\n{'a':'p','b':'q','weight':1}\n{'a':'p','b':'r'}\n{'a':'p','b':'p','weight':1}");
        assertRefused(text).hasMessageContainingAll("line 1", "malformed");
        FileEvidence rest = read(text, flags().skipBadRows(true));
        assertThat(graph(rest)).isEqualTo("p~q 1");
        assertThat(rest.description()).endsWith("skipped 2 bad rows, 1 self pair");
    }

    @Test
    void aTimeThatTheStreamWouldRejectIsABadRow() {
        assertRefused(json("{'item':'p'}\n{'item':'q','timestamp':'2271-01-01'}"))
                .hasMessageContainingAll("line 2", "ahead");
    }

    @Test
    void anArrayCutShortIsRefused() {
        assertRefused(json("[{'a':'p','b':'q','weight':1},\n{'item':'z'}"), flags().skipBadRows(true))
                .hasMessageContaining("line 2");
    }

    @Test
    void flagsForTablesAreNotSilentlyIgnored() {
        assertRefused(json("{'a':'p','b':'q','weight':1}"), flags().threshold("2"))
                .hasMessageContaining("--threshold");
    }

    @Test
    void whatIsSentGivesTheSameGraphInAnyOrderAndHoweverOften() {
        Random random = new Random(4);
        for (int round = 0; round < 200; round++) {
            List<String> records = new ArrayList<>();
            for (int time = 0; time < 25; time++) {
                int a = random.nextInt(4);
                String pair =
                        "'a':" + a + ",'b':" + (a + 1 + random.nextInt(3)) % 4 + ",'observer':" + random.nextInt(2);
                String body = switch (random.nextInt(20)) {
                    case 0 -> "'deleteGraph':true";
                    case 1, 2 -> "'item':" + a + ",'delete':true";
                    case 3, 4 -> "'item':" + a;
                    case 5, 6, 7 -> pair + ",'retract':true";
                    case 8, 9 -> pair + ",'constraint':'cannot-link'";
                    default -> pair + ",'weight':" + random.nextGaussian();
                };
                records.add(json("{" + body + ",'timestamp':" + time + "}\n"));
            }
            // In order of time, the timestamps add nothing to a stream's "later replaces earlier".
            String expected = graph(String.join("", records).replaceAll("\"timestamp\":\\d+", "\"timestamp\":1"));
            Collections.shuffle(records, random);
            FileEvidence shuffled = read(String.join("", records));
            assertThat(graph(shuffled)).isEqualTo(expected);
            assertThat(graph(sent(shuffled) + sent(shuffled))).isEqualTo(expected);
        }
    }
}
