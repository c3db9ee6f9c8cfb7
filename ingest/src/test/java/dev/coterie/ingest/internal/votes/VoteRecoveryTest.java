package dev.coterie.ingest.internal.votes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VoteRecoveryTest {
    @Test
    void eitherTopicRebuildsTheOtherAndAllThatIsNewThenCountsAsLater() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            ApplierHarness original = new ApplierHarness(GraphLimits.DEFAULTS, 10_000);
            original.send(observations(random, 100));
            original.send("{'marker':'m'}");
            original.compact(random.nextInt(original.changelog.size()));
            Set<GraphChange> state = original.pairs.state();
            assertThat(pairsFrom(original).pairs.state()).isEqualTo(state);

            ApplierHarness restored = pairsFrom(original);
            assertThat(VoteRecovery.changelogFromPairs(state, restored::log)).isEmpty();
            assertThat(pairsFrom(restored).pairs.state()).isEqualTo(state);

            // The restored state takes observations from before its own times as the original takes later ones.
            restored.restart();
            restored.send(observations(new Random(-seed), -100));
            original.send(observations(new Random(-seed), 200));
            assertThat(restored.pairs.state()).as("seed %d", seed).isEqualTo(original.pairs.state());
        }
    }

    @Test
    void aDeletionThatWasUnderWayIsReportedAndEndsWhereItStood() {
        ApplierHarness harness = new ApplierHarness(GraphLimits.DEFAULTS, 3);
        harness.send("{'item':'a'}", "{'item':'b'}", "{'item':'c'}", "{'deleteGraph':true}");
        Set<GraphChange> state = harness.pairs.state();
        harness.changelog.clear();

        assertThat(VoteRecovery.changelogFromPairs(state, harness::log)).containsExactly("g");
        harness.restart();
        harness.drain();

        assertThat(state.remove(new GraphChange.Deleting("g", true))).isTrue();
        assertThat(harness.pairs.state()).isEqualTo(state);
    }

    /** A harness with only the rebuilt {@code pairs}, whose order it has checked. */
    private static ApplierHarness pairsFrom(ApplierHarness source) {
        ApplierHarness rebuilt = new ApplierHarness(GraphLimits.DEFAULTS, 10_000);
        VoteRecovery.pairsFromChangelog(source::replay, rebuilt::publish);
        return rebuilt;
    }

    private static List<Observation> observations(Random random, int firstTime) {
        List<Observation> observations = new ArrayList<>();
        IntStream.range(0, 40).forEach(n -> observations.add(DirectGraphs.random(random, 5, firstTime + n)));
        return observations;
    }
}
