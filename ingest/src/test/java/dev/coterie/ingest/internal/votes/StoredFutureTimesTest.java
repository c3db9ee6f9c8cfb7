package dev.coterie.ingest.internal.votes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first release stored any time. The clock here stands in 1970, so that 2001 is such a one. */
class StoredFutureTimesTest {
    private static final String VOTE = "'a':'a','b':'b','weight':1";

    private final ApplierHarness harness = new ApplierHarness(GraphLimits.DEFAULTS, 100);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'deleteGraph':true",
                "'item':'a','delete':true",
                "'a':'a','b':'b','retract':true",
                "'a':'a','b':'b','weight':-9",
                "'settings':{'method':'auto'}"
            })
    void nothingInTheFutureStopsANewObservation(String fields) {
        storeInTheFuture(fields);

        harness.send("{" + VOTE + ",'timestamp':5}", "{'settings':{'method':'paper'},'timestamp':5}");
        harness.restart();
        harness.send("{'a':'a','b':'b','weight':3,'timestamp':4}");

        assertThat(harness.pairs.state())
                .contains(
                        new GraphChange.Pair("g", "a", "b", List.of(Vote.of("", 1))),
                        new GraphChange.Settings("g", new GraphSettings("paper", null, null)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'deleteGraph':true", "'item':'a','delete':true", "'a':'a','b':'b','retract':true"})
    void everyRemovalTakesAVoteOfTheFuture(String fields) {
        storeInTheFuture(VOTE);

        harness.send("{" + fields + ",'timestamp':5}");

        assertThat(harness.pairs.state()).noneMatch(GraphChange.Pair.class::isInstance);
        assertThat(harness.pairs.has(new GraphChange.Item("g", "a", true))).isEqualTo(fields.contains("retract"));
    }

    @Test
    void aGraphsDeletionLeavesNothingOfTheFuture() {
        storeInTheFuture(VOTE, "'item':'c'", "'item':'d','delete':true", "'settings':{'method':'paper'}");

        harness.send("{'deleteGraph':true,'timestamp':5}");

        assertThat(harness.pairs.state()).isEmpty();
        assertThat(harness.state.graphs).isEmpty();
    }

    @Test
    void aLateDeletionSparesANewerVoteBesideOneOfTheFuture() {
        harness.send("{'a':'a','b':'c','weight':1,'timestamp':9}");
        storeInTheFuture(VOTE);

        harness.send("{'deleteGraph':true,'timestamp':5}");

        assertThat(harness.pairs.state())
                .containsExactlyInAnyOrder(
                        new GraphChange.Existence("g", true),
                        new GraphChange.Item("g", "a", true),
                        new GraphChange.Item("g", "c", true),
                        new GraphChange.Pair("g", "a", "c", List.of(Vote.of("", 1))));
    }

    @Test
    void aTimeWithinTheSkewIsTakenAtItsWord() {
        harness.send("{" + VOTE + ",'timestamp':300000}", "{'deleteGraph':true,'timestamp':0}");

        assertThat(harness.pairs.state()).anyMatch(GraphChange.Pair.class::isInstance);
    }

    private void storeInTheFuture(String... observations) {
        for (String fields : observations) {
            harness.send("{" + fields + ",'timestamp':'2001-01-01'}");
        }
        harness.restart();
    }
}
