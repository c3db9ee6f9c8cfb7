package dev.coterie.worker.internal.round;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;
import dev.coterie.worker.internal.Changes;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RestartTest {
    private final PartitionRig rig = new PartitionRig();
    private final Changes g = new Changes("g");

    @Test
    void aProvenGraphIsNeitherSolvedNorPublishedAgain() {
        rig.feed(g.vote("a", "b", 1), g.vote("b", "c", 1), g.vote("a", "c", -1));
        rig.restart();
        rig.feed();
        assertThat(rig.solves()).isZero();
        assertThat(rig.versions()).hasSize(1);

        rig.feed(g.vote("x", "y", 1));
        assertThat(rig.last().number()).isEqualTo(2);
        assertThat(rig.last().assignments()).isEqualTo(2);
        assertThat(rig.last().summary().status()).isEqualTo(Summary.Status.OPTIMAL);
    }

    @Test
    void aBoundForVotesSummedInBinaryIsNotTrusted() {
        rig.feed(g.vote("a", "b", 1), g.vote("b", "c", 1), g.vote("a", "c", -5));
        Version first = rig.last();
        rig.written.set(0, new Version("g", 1, first.summary().withExact(false), first.events()));
        // As decimals these sum to less than the 1 that their binary sum is.
        rig.pairs.set(0, g.pair("a", "b", Vote.of("x", 1e12), Vote.of("y", -1e12), Vote.of("z", 0.99996)));

        rig.restart();
        rig.feed();

        assertThat(rig.last().summary().cost()).isEqualTo(0.99996);
        assertThat(rig.last().summary().lowerBound()).isLessThanOrEqualTo(0.99996);
    }

    @Test
    void anOpenGraphIsPublishedAgainOnlyWithAGain() {
        rig.feed(g.noise("n", 70));
        int before = rig.versions().size();
        rig.restart();
        rig.feed();

        List<Summary> summaries = rig.versions().stream().map(Version::summary).toList();
        assertThat(rig.solves()).isPositive();
        for (int next = before; next < summaries.size(); next++) {
            double costFell =
                    summaries.get(next - 1).cost() - summaries.get(next).cost();
            double boundRose =
                    summaries.get(next).lowerBound() - summaries.get(next - 1).lowerBound();
            assertThat(Math.min(costFell, boundRose)).isNotNegative();
            assertThat(Math.max(costFell, boundRose)).isPositive();
        }
    }

    @Test
    void aRetractionWhoseTombstoneHasExpiredStillVoidsTheBound() {
        rig.feed(
                g.vote("a", "b", 5),
                g.vote("b", "c", 5),
                g.vote("a", "c", -1),
                g.vote("x", "y", 2),
                g.vote("y", "z", 2),
                g.vote("x", "z", -2));
        rig.pairs.set(2, null);
        rig.restart();
        rig.feed();

        assertThat(rig.last().summary().pairs()).isEqualTo(5);
        assertThat(rig.registry.get("coterie.graph.bound").gauge().value()).isEqualTo(2);
        assertThat(rig.solves()).isPositive();
    }

    @Test
    void aPenaltyWhoseTombstoneHasExpiredStillVoidsTheBound() {
        rig.feed(g.settings(null, null, 5.0), g.vote("a", "b", 2), g.vote("b", "c", 1));
        assertThat(rig.last().summary().lowerBound()).isEqualTo(1);
        rig.pairs.set(0, null);
        rig.restart();
        rig.feed();

        assertThat(rig.last().summary().cost()).isZero();
        assertThat(rig.last().summary().lowerBound()).isZero();
    }

    @Test
    void aCannotLinkHoldsWhenCompactionPutsItBeforeThePairsThatJoinedItsItems() {
        rig.feed(g.vote("a", "b", 1), g.vote("b", "c", 1));
        rig.pairs.add(g.pair("a", "c", Vote.cannotLink("review")));
        rig.pairs.add(g.vote("a", "b", 2));
        rig.pairs.set(0, null);
        rig.restart();
        rig.feed();

        assertThat(rig.published("g").clusters())
                .map(cluster -> Set.copyOf(cluster.members()))
                .containsExactlyInAnyOrder(Set.of("a", "b"), Set.of("c"));
        assertThat(rig.last().summary().cost()).isEqualTo(1);
    }

    @Test
    void aGraphWhoseRecordsAreAllGoneIsDeleted() {
        rig.feed(g.path("a", 3));
        Collections.fill(rig.pairs, null);
        rig.restart();
        rig.feed();

        assertThat(rig.last().summary()).isNull();
        assertThat(rig.last().events()).flatMap(ClusterEvent::deleted).containsExactly("a0", "a1", "a2");
    }
}
