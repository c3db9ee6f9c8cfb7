package dev.coterie.ingest.internal.votes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateSizeTest {
    private static final long LIMIT = 50_000;

    private final StateSize instance = new StateSize();
    private final GraphLimits limits = new GraphLimits(10_000, 10_000, 10_000, 3_000, LIMIT);
    private final ApplierHarness first = new ApplierHarness(limits, 10_000, instance);
    private final ApplierHarness second = new ApplierHarness(limits, 10_000, instance);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'a':'x','b':#,'weight':1}",
                "{'a':'x','b':'y','observer':#,'weight':1}",
                "{'item':#}",
                "{'graph':#,'settings':{}}",
                "{'item':#,'delete':true}",
                "{'a':'x','b':#,'retract':true}",
                "{'graph':#,'deleteGraph':true}"
            })
    void noKindOfObservationTakesThePartitionsTogetherPastTheLimit(String pattern) {
        first.send(many(30, "{'item':#}"));

        second.send(many(2000, pattern));

        assertThat(instance.bytes()).isBetween(LIMIT * 9 / 10, LIMIT * 11 / 10);
        assertThat(second.accepted + second.rejected.size()).isEqualTo(2000);
        assertThat(second.lastRejection).contains("together", "50000 bytes", "larger heap", "--max-state-bytes");
    }

    @Test
    void aFullInstanceStillReplacesAndDeletesAndThenHasRoomAgain() {
        first.send(many(200, "{'a':'x','b':#,'weight':1}"));
        second.send("{'graph':'h','item':'a'}");
        assertThat(second.rejected).hasSize(1);

        first.send("{'a':'x','b':0,'weight':2}");
        assertThat(first.pairs.state()).contains(new GraphChange.Pair("g", "0", "x", List.of(Vote.of("", 2))));
        first.send("{'deleteGraph':true}");
        second.send("{'graph':'h','item':'a'}");

        assertThat(second.pairs.state()).contains(new GraphChange.Item("h", "a", true));
    }

    @Test
    void aStateOverTheLimitIsRestoredWholeAndCanBeDeleted() {
        ApplierHarness roomy = new ApplierHarness(GraphLimits.DEFAULTS, 10_000);
        roomy.send(many(500, "{'item':#}"));
        roomy.replay(first::log);
        roomy.published.forEach(first::publish);

        first.restart();
        assertThat(instance.bytes()).isGreaterThan(4 * LIMIT);

        first.send("{'item':'new'}", "{'deleteGraph':true}");
        assertThat(first.rejected).hasSize(1);
        assertThat(first.pairs.state()).isEmpty();
        assertThat(instance.bytes()).isEqualTo(StateSize.REMOVAL);
    }

    private static String[] many(int count, String pattern) {
        return IntStream.range(0, count)
                .mapToObj(n -> pattern.replace("#", Integer.toString(n)))
                .toArray(String[]::new);
    }
}
