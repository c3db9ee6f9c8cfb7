package dev.coterie.ingest.internal.votes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.observation.Reason;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchApplierTest {
    private final ApplierHarness harness = new ApplierHarness(GraphLimits.DEFAULTS, 100);

    @Test
    void aLateDeletionRemovesOnlyTheOlderVotes() {
        harness.send(
                "{'a':'a','b':'b','weight':1,'timestamp':3}",
                "{'a':'c','b':'a','weight':2,'timestamp':7}",
                "{'item':'a','delete':true,'timestamp':5}");

        assertThat(harness.pairs.state())
                .containsExactlyInAnyOrder(
                        new GraphChange.Existence("g", true),
                        new GraphChange.Item("g", "a", true),
                        new GraphChange.Item("g", "b", true),
                        new GraphChange.Item("g", "c", true),
                        new GraphChange.Pair("g", "a", "c", List.of(Vote.of("", 2))));
    }

    @Test
    void repeatingAVotePublishesNothing() {
        harness.send("{'a':'a','b':'b','weight':1,'timestamp':1}");
        harness.published.clear();

        harness.send("{'a':'b','b':'a','similar':true,'timestamp':2}");

        assertThat(harness.published).isEmpty();
    }

    @Test
    void noNameOutlivesItsDeletionInTheCompactedChangelog() {
        harness.send(
                "{'a':'secret','b':'b','weight':1,'timestamp':1}",
                "{'a':'secret','b':'c','weight':1,'timestamp':1}",
                "{'a':'secret','b':'c','retract':true,'timestamp':2}");
        assertThat(compactedChangelog()).contains(hex("secret"));

        harness.send(
                "{'item':'secret','delete':true,'timestamp':3}",
                "{'a':'secret','b':'b','retract':true,'timestamp':4}",
                "{'a':'secret','b':'d','weight':1,'timestamp':2}");
        assertThat(compactedChangelog()).doesNotContain(hex("secret"));

        harness.send("{'deleteGraph':true,'timestamp':5}");
        assertThat(compactedChangelog()).matches("6500\\p{XDigit}{32}=0105\n");
        assertThat(harness.pairs.state()).isEmpty();
    }

    @Test
    void aLargeDeletionSpansTransactionsAndHoldsUpOnlyItsOwnGraph() {
        harness.send(IntStream.range(0, 1000)
                .mapToObj(i -> "{'a':'hub','b':" + i + ",'weight':1,'timestamp':1}")
                .toArray(String[]::new));
        harness.published.clear();

        harness.send("{'item':'hub','delete':true,'timestamp':2}", "{'marker':'m'}", "{'graph':'h','item':'x'}");

        assertThat(harness.published)
                .hasSizeLessThan(110)
                .contains(new GraphChange.Item("h", "x", true))
                .doesNotContain(new GraphChange.Marker("g", "m", true));
        harness.restart();
        harness.drain();
        assertThat(harness.published)
                .endsWith(new GraphChange.Item("g", "hub", false), new GraphChange.Marker("g", "m", true));
        assertThat(harness.pairs.state()).noneMatch(GraphChange.Pair.class::isInstance);
    }

    @Test
    void aMarkerFollowsTheVotesBeforeItAndExpiresAfterARestart() {
        GraphChange marker = new GraphChange.Marker("g", "m", true);
        harness.send("{'a':'a','b':'b','weight':1}", "{'marker':'m'}");
        assertThat(harness.published).endsWith(marker);

        harness.restart();
        harness.applier.expireMarkers(Duration.ofMinutes(59).toMillis());
        assertThat(harness.pairs.state()).contains(marker);
        harness.applier.expireMarkers(Duration.ofMinutes(60).toMillis());
        assertThat(harness.pairs.state()).doesNotContain(marker);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    {'graph':'h','item':'a'}                     | TOO_MANY_GRAPHS
                    {'item':'d'}                                 | TOO_MANY_ITEMS
                    {'a':'a','b':'d','weight':1}                 | TOO_MANY_ITEMS
                    {'a':'a','b':'c','weight':1}                 | TOO_MANY_PAIRS
                    {'a':'a','b':'b','weight':1,'observer':'o'}  | TOO_MANY_OBSERVERS
                    """)
    void anObservationPastALimitIsRejectedWholeUntilThereIsRoom(String json, Reason reason) {
        ApplierHarness small = new ApplierHarness(new GraphLimits(1, 3, 1, 1), 100);
        small.send("{'a':'a','b':'b','weight':1}", "{'item':'c'}", "{'a':'a','b':'b','weight':2}");
        small.restart();
        Set<GraphChange> before = small.pairs.state();

        small.send(json);
        assertThat(small.pairs.state()).isEqualTo(before);

        small.send("{'deleteGraph':true}");
        small.send(json);
        assertThat(small.rejected).containsExactly(reason);
    }

    @Test
    void deletionsOfUnknownGraphsAreLimitedButThoseOfRealOnesAreNot() {
        ApplierHarness small = new ApplierHarness(new GraphLimits(1, 3, 1, 1), 1000);
        for (int n = 0; n <= 100; n++) {
            small.send("{'graph':'unknown" + n + "','deleteGraph':true}");
        }
        small.send("{'item':'a'}", "{'deleteGraph':true}");

        assertThat(small.rejected).containsExactly(Reason.TOO_MANY_GRAPHS);
        assertThat(small.pairs.state()).isEmpty();
    }

    @Test
    void theDeletionThatReachesTheLimitStillFinishesAfterARestart() {
        ApplierHarness slow = new ApplierHarness(new GraphLimits(1, 3, 1, 1), 1);
        for (int n = 0; n < 98; n++) {
            slow.send("{'graph':'unknown" + n + "','deleteGraph':true}");
        }
        slow.send("{'graph':'spends-the-budget','deleteGraph':true}", "{'graph':'waits','deleteGraph':true}");
        assertThat(slow.applier.waitingBatches()).isOne();

        slow.restart();
        slow.drain();

        assertThat(slow.rejected).isEmpty();
        assertThat(slow.pairs.has(new GraphChange.Deleting("waits", true))).isFalse();
    }

    @Test
    void theChangelogKeepsItsFormat() {
        harness.send(
                "{'a':'a','b':'b','weight':1,'observer':'o','timestamp':1}",
                "{'item':'c','timestamp':2}",
                "{'item':'d','delete':true,'timestamp':3}",
                "{'settings':{'method':'paper'},'timestamp':4}",
                "{'marker':'m'}");

        assertThat(compactedChangelog()).isEqualTo("""
                650167c7730d4715f1c7ae3779da31971e4af5=0103
                670167=01040405706170657200bfe103
                6901670163=0102
                70016701610162=01016f77bfe00301
                6d0167016d=0100
                """);
    }

    @Test
    void aNewerChangelogIsRefused() {
        assertThatThrownBy(() -> new PartitionVotes().restore(new byte[] {'g', 1, 'g'}, new byte[] {2}))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining("upgrade");
    }

    private String compactedChangelog() {
        harness.compact(harness.changelog.size());
        return harness.changelog.stream()
                .map(entry -> entry.key() + "=" + HexFormat.of().formatHex(entry.value()) + "\n")
                .collect(Collectors.joining());
    }

    private static String hex(String text) {
        return HexFormat.of().formatHex(text.getBytes(UTF_8));
    }
}
