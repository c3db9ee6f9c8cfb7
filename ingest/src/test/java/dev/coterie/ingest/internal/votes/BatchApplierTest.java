package dev.coterie.ingest.internal.votes;

import static dev.coterie.protocol.internal.votes.VoteRules.Outcome.APPLIED;
import static dev.coterie.protocol.internal.votes.VoteRules.Outcome.DELETED;
import static dev.coterie.protocol.internal.votes.VoteRules.Outcome.RETRACTED;
import static dev.coterie.protocol.internal.votes.VoteRules.Outcome.SUPERSEDED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.observation.RejectionReason;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchApplierTest {
    private static final String[] GOLDEN_INPUT = {
        "{'a':'a','b':'b','weight':1,'observer':'o','timestamp':1}",
        "{'item':'c','timestamp':2}",
        "{'item':'d','delete':true,'timestamp':3}",
        "{'settings':{'method':'paper'},'timestamp':4}",
        "{'marker':'m'}"
    };

    private static final String FORMAT_1 = """
            650167c7730d4715f1c7ae3779da31971e4af5=0103
            670167=01040405706170657200bfe103
            6901670163=0102
            70016701610162=01016f77bfe00301
            6d0167016d=0100
            """;

    private static final String FORMAT_2 = """
            650167c7730d4715f1c7ae3779da31971e4af5=020388d6c9d10a
            670167=02040488d6c9d10a05706170657200bfe103
            6901670163=0202
            70016701610162=02016f77bfe0030188d6c9d10a
            6d0167016d=0200
            """;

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
        assertThat(compactedChangelog()).matches("6500\\p{XDigit}{32}=0205\\p{XDigit}{10}\n");
        assertThat(harness.pairs.state()).isEmpty();
    }

    @Test
    void aLargeDeletionSpansTransactionsAndHoldsUpOnlyItsOwnGraph() {
        harness.send(star(1000, ""));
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
    void aDeletionTakesOneStepForEachPairOfAHub() {
        harness.send(star(20_000, ""));
        harness.changelog.clear();

        harness.send("{'item':'hub','delete':true,'timestamp':2}");
        int transactions = 1;
        for (; harness.applier.waitingBatches() > 0; transactions++) {
            harness.tick();
        }

        assertThat(transactions).isBetween(200, 202);
        assertThat(harness.changelog).as("a pair and a leaf each").hasSizeLessThan(2 * 20_000 + 10);
    }

    @Test
    void aDeletionOfLongIdsWritesNoMoreBytesInATransaction() {
        harness.send(star(500, "x".repeat(1000)));
        harness.changelog.clear();

        harness.send("{'item':'hub','delete':true,'timestamp':2}");

        // Each pair's record brings along that of its leaf.
        assertThat(harness.changelog.stream()
                        .mapToInt(entry -> entry.key().length() / 2)
                        .sum())
                .isLessThan(3 * 100 * BatchApplier.BYTES_PER_STEP);
        harness.drain();
        assertThat(harness.pairs.state()).noneMatch(GraphChange.Pair.class::isInstance);
    }

    @Test
    void batchesCannotPileUpBehindADeletionFasterThanItGoes() {
        harness.send(star(2000, ""));
        List<String> flood = new ArrayList<>(List.of("{'item':'hub','delete':true,'timestamp':2}"));
        for (int n = 0; n < 150; n++) {
            // Another graph in between makes each a batch of its own.
            flood.addAll(List.of("{'item':'" + "x".repeat(1000) + n + "'}", "{'graph':'h','item':'y'}"));
        }

        harness.send(flood.toArray(String[]::new));

        assertThat(harness.applier.waitingBatches()).isZero();
        assertThat(harness.accepted).isEqualTo(2000 + flood.size());
    }

    @Test
    void whatARemovalStopsIsReported() {
        harness.send(
                "{'a':'a','b':'b','retract':true,'timestamp':5}",
                "{'item':'c','delete':true,'timestamp':5}",
                "{'deleteGraph':true,'timestamp':2}");
        harness.outcomes.clear();

        harness.send(
                "{'a':'a','b':'b','weight':1,'timestamp':4}",
                "{'a':'a','b':'c','weight':1,'timestamp':4}",
                "{'item':'c','timestamp':4}",
                "{'settings':{},'timestamp':1}",
                "{'a':'x','b':'y','weight':1,'timestamp':1}");

        assertThat(harness.outcomes).containsExactly(RETRACTED, DELETED, DELETED, DELETED, DELETED);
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
    void anObservationPastALimitIsRejectedWholeUntilThereIsRoom(String json, RejectionReason reason) {
        ApplierHarness small = new ApplierHarness(new GraphLimits(1, 3, 1, 1, Long.MAX_VALUE), 100);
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
        ApplierHarness small = new ApplierHarness(new GraphLimits(1, 3, 1, 1, Long.MAX_VALUE), 1000);
        for (int n = 0; n <= 100; n++) {
            small.send("{'graph':'unknown" + n + "','deleteGraph':true}");
        }
        small.send("{'item':'a'}", "{'deleteGraph':true}");

        assertThat(small.rejected).containsExactly(RejectionReason.TOO_MANY_GRAPHS);
        assertThat(small.pairs.state()).isEmpty();
    }

    @Test
    void theDeletionThatReachesTheLimitStillFinishesAfterARestart() {
        ApplierHarness slow = new ApplierHarness(new GraphLimits(1, 3, 1, 1, Long.MAX_VALUE), 1);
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
        harness.send(GOLDEN_INPUT);

        assertThat(compactedChangelog()).isEqualTo(FORMAT_2);
    }

    @ParameterizedTest
    @ValueSource(strings = {FORMAT_1, FORMAT_2})
    void everyFormatOfTheChangelogOpensWithItsTimes(String sample) {
        ApplierHarness direct = new ApplierHarness(GraphLimits.DEFAULTS, 100);
        direct.send(GOLDEN_INPUT);
        sample.lines()
                .map(line -> line.split("=", -1))
                .forEach(parts -> harness.log(
                        HexFormat.of().parseHex(parts[0]), HexFormat.of().parseHex(parts[1])));
        harness.restart();
        VoteRecovery.pairsFromChangelog(harness::replay, harness::publish);
        assertThat(harness.pairs.state()).isEqualTo(direct.pairs.state());

        // A feed that an upgrade interrupts goes on with its ties decided as before.
        harness.send(
                "{'item':'d','timestamp':2}",
                "{'item':'d','timestamp':3}",
                "{'a':'a','b':'b','weight':7,'observer':'o','timestamp':0}",
                "{'a':'a','b':'b','weight':7,'observer':'o','timestamp':1}",
                "{'settings':{},'timestamp':3}",
                "{'settings':{},'timestamp':4}");
        assertThat(harness.outcomes).containsExactly(DELETED, APPLIED, SUPERSEDED, APPLIED, SUPERSEDED, APPLIED);
    }

    @Test
    void aNewerChangelogIsRefused() {
        assertThatThrownBy(() -> new PartitionVotes(new StateSize()).restore(new byte[] {'g', 1, 'g'}, new byte[] {3}))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining("upgrade");
    }

    private static String[] star(int leaves, String prefix) {
        return IntStream.range(0, leaves)
                .mapToObj(i -> "{'a':'hub','b':'" + prefix + i + "','weight':1,'timestamp':1}")
                .toArray(String[]::new);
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
