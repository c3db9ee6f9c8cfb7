package dev.coterie.cli.internal.offline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.cli.internal.client.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DuplicateFreeCommandsTest {
    /** The heaviest pair, s1 and w1, is not in the best matching. */
    private static final String SHOPS = """
            a,b,weight,source_a,source_b
            s1,w1,3,shop,web
            s1,w2,2,shop,web
            w1,s2,2,web,shop
            """;

    private static final String SOLVE = "solve - --out c.csv --certificate p.txt --summary s.json";
    private static final String VERIFY = "verify - --clusters c.csv --certificate p.txt";

    @TempDir
    Path folder;

    private Outcome run(String input, String command) {
        return Outcome.inFolder(folder, input, command);
    }

    private void assertRefused(String input, String flags, String reason) {
        Outcome outcome = run(input, VERIFY + flags);
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource({
        "'', 1 cluster, cost 0",
        "' --duplicate-free all', 2 clusters, cost 3",
        "' --duplicate-free web', 2 clusters, cost 2"
    })
    void onlyTheNamedSourcesAreKeptApart(String flags, String clusters, String cost) {
        assertThat(run(SHOPS, SOLVE + flags).assertDone().err()).contains(clusters, cost, "proven optimal");
        assertThat(run(SHOPS, VERIFY + flags).assertDone().out()).contains(cost, "proven optimal");
    }

    @Test
    void splinksDataSetsAreSourcesAndVerifySaysWhichWereDuplicateFree() throws IOException {
        String rows = """
                source_dataset_l,unique_id_l,source_dataset_r,unique_id_r,match_weight
                shop,7,web,7,4
                shop,7,web,8,1
                """;
        run(rows, SOLVE + " --duplicate-free shop,web").assertDone();

        assertThat(folder.resolve("c.csv")).content().containsPattern("shop-__-7,(.+)\nweb-__-7,\\1\nweb-__-8,(?!\\1)");
        assertThat(folder.resolve("s.json")).content().contains("\"duplicateFree\" : [ \"shop\", \"web\" ]");
        assertThat(run(rows, VERIFY).assertDone().out()).contains("with the duplicate-free sources shop, web");
    }

    @Test
    void aLearnedModelIsVerifiedTogetherWithTheRule() throws IOException {
        StringBuilder rows = new StringBuilder("a,b,probability,source_a,source_b\n");
        for (int i = 0; i < 60; i++) {
            rows.append("s%d,w%d,%s,shop,web\n".formatted(i, i, i % 6 == 0 ? 0.4 : 0.95));
            rows.append("s%d,w%d,0.02,shop,web\n".formatted(i, (i + 1) % 60));
        }
        assertThat(run(rows.toString(), SOLVE + " --learn --duplicate-free all")
                        .assertDone()
                        .err())
                .contains("60 clusters");

        assertThat(folder.resolve("p.txt")).content().startsWith("coterie-certificate 3\nduplicate-free 2 0 1\nmodel ");
        run(rows.toString(), VERIFY).assertDone();
        run(rows.toString(), VERIFY + " --model s.json --duplicate-free all").assertDone();
        assertRefused(rows.toString(), " --model s.json", "add --duplicate-free");
    }

    @Test
    void verifyRefusesOtherSourcesThanThoseThatItInsistsOn() {
        run(SHOPS, SOLVE + " --duplicate-free all").assertDone();
        assertRefused(SHOPS, " --duplicate-free web", "another set of duplicate-free sources");
        assertRefused(SHOPS, " --unobserved-penalty 0", "add --duplicate-free");
        assertRefused("a,b,weight\ns1,w1,3\ns1,w2,2\nw1,s2,2\n", "", "another set of duplicate-free sources");
        assertRefused(SHOPS.replace("2,shop,web", "2,shop,zoo"), "", "another graph");

        run(SHOPS, SOLVE).assertDone();
        assertRefused(SHOPS, " --duplicate-free all", "another set of duplicate-free sources");
    }

    @Test
    void numberedSourceColumnsThatCouldBeScoresAreAskedAbout() {
        assertThat(run("item_a,item_b,source_1,source_2\nx,y,-1,-1\ny,z,1,1\n", "solve -")
                        .status())
                .isEqualTo(2);
    }

    @Test
    void oneRowIsEnoughForASourceAndAnItemWithNoneGetsAWarning() {
        String rows = "a,b,source_a,source_b\ns1,w1,shop,web\ns1,w2,,web\nw1,x,,\n";

        assertThat(run(rows, "solve - --duplicate-free web").assertDone().err())
                .contains("does not restrict 1 item whose source is blank", "2 clusters");
    }

    @Test
    void aMustLinkAgainstTheRuleIsReportedAndDropped() throws IOException {
        String rows = "a,b,constraint,source_a,source_b\ns1,w1,must-link,shop,web\ns2,w1,must-link,shop,web\n";

        assertThat(run(rows, SOLVE + " --duplicate-free shop").assertDone().err())
                .contains(
                        "\"s1\" and \"s2\" are both from the duplicate-free source \"shop\"",
                        "\"s2\" and \"w1\" is dropped");
        assertThat(Files.readString(folder.resolve("s.json"))).contains("\"conflicts\" : 1");
        run(rows, VERIFY).assertDone();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b;x,y                                 | all                | gives no item a source
            source_a,source_b,weight;x,y,1          | all                | gives no item a source
            a,b,source_a,source_b;x,y,,             | all                | gives no item a source
            a,b,source_a,source_b;x,y,s,t           | s,u                | no source "u". Give --duplicate-free all, or some of s, t
            a,b,source_a,source_b;x,y,s,t;y,z,s,t   | s                  | line 3: the item "y" has two sources, "t" and "s"
            a,b,source_a,source_b;x,y,s,t           | all --method paper | --method paper cannot
            """)
    void whatTheFlagCannotUseIsRefusedWithTheFlagOnly(String rows, String flags, String message) {
        Outcome outcome = run(rows.replace(';', '\n'), "solve - --duplicate-free " + flags);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
        run(rows.replace(';', '\n'), "solve -").assertDone();
    }
}
