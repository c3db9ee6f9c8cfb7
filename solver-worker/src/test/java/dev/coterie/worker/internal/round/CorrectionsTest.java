package dev.coterie.worker.internal.round;

import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.CHANGED;
import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.CREATED;
import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.DISSOLVED;
import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.MERGED;
import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.SPLIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.solution.Checkpoint;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;
import dev.coterie.worker.internal.Changes;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Starts from the clusters k1 = {a0, a1} and k2 = {b0, b1, b2}. */
class CorrectionsTest {
    private final PartitionRig rig = new PartitionRig();
    private final Changes g = new Changes("g");

    @BeforeEach
    void twoClusters() {
        rig.feed(g.path("a", 2));
        rig.feed(g.path("b", 3));
    }

    @Test
    void aMergeKeepsTheLargerIdAndRetractingItsBridgeSplitsItAgain() {
        rig.feed(g.vote("a0", "b0", 1));
        assertThat(rig.last().events())
                .containsExactly(
                        new ClusterEvent(MERGED, 2, 5, List.of(1L), List.of("a0", "a1"), List.of(), List.of(), 1, 1));

        rig.feed(g.pair("a0", "b0"));
        assertThat(rig.last().events())
                .extracting(ClusterEvent::type, ClusterEvent::cluster, ClusterEvent::added, ClusterEvent::removed)
                .containsExactlyInAnyOrder(
                        tuple(CHANGED, 2L, List.of(), List.of("a0", "a1")),
                        tuple(SPLIT, 3L, List.of("a0", "a1"), List.of()));
    }

    @Test
    void aClusterOutlivesItsFirstMemberAndDissolvesWithItsLast() {
        rig.feed(g.deleteItem("a0"));
        assertThat(clusterOf("a1")).isEqualTo(1);

        rig.feed(g.deleteItem("a1"));
        assertThat(rig.last().events())
                .extracting(ClusterEvent::type, ClusterEvent::deleted)
                .containsExactly(tuple(DISSOLVED, List.of("a1")));
    }

    @Test
    void nothingMovesForEvidenceThatOnlyTies() {
        rig.feed(g.vote("a0", "b0", 1), g.vote("a1", "b1", -1));

        assertThat(rig.last().events()).isEmpty();
        assertThat(summary().cost()).isEqualTo(1);
        assertThat(summary().status()).isEqualTo(Summary.Status.OPTIMAL);
    }

    @Test
    void constraintsHoldAgainstAnyWeight() {
        rig.feed(
                g.pair("a0", "a1", Vote.of("", 1e12), Vote.cannotLink("review")),
                g.pair("a0", "b0", Vote.of("", -1e12), Vote.mustLink("review")));

        assertThat(clusterOf("a0")).isEqualTo(clusterOf("b0")).isNotEqualTo(clusterOf("a1"));
        assertThat(summary().lowerBound()).isEqualTo(2e12);
    }

    @Test
    void aCannotLinkWinsOverAChainOfMustLinksUntilItIsRetracted() {
        rig.feed(
                g.pair("x", "y", Vote.mustLink("")),
                g.pair("y", "z", Vote.mustLink("")),
                g.pair("x", "z", Vote.cannotLink("")));
        assertThat(clusterOf("x")).isNotEqualTo(clusterOf("z"));
        assertThat(summary().conflicts()).isEqualTo(1);

        rig.feed(g.pair("x", "z"));
        assertThat(clusterOf("x")).isEqualTo(clusterOf("z"));
        assertThat(summary().conflicts()).isZero();
    }

    @Test
    void aHugeWeightThatComesAndGoesLeavesNoTraceInTheCost() {
        rig.feed(g.vote("b0", "b2", -0.1));
        rig.feed(g.vote("b0", "b1", 1e12), g.vote("b1", "b2", 1e12), g.vote("b0", "b2", -9e11));
        rig.feed(g.vote("b0", "b2", -0.1));

        assertThat(summary().cost()).isEqualTo(0.1);
        assertThat(summary().lowerBound()).isBetween(0.0999999, 0.1);
    }

    @Test
    void aPenaltyOfItsOwnBreaksUpAPath() {
        rig.feed(g.settings(null, null, 2.0));

        assertThat(clusterOf("b0")).isNotEqualTo(clusterOf("b2"));
        assertThat(summary().cost()).isEqualTo(1);
    }

    @Test
    void aGraphThatIsDeletedAndMadeAgainReusesNoVersionAndNoId() {
        rig.feed(g.deleteGraph(), g.vote("a0", "a1", 1));

        assertThat(rig.versions()).extracting(Version::number).containsExactly(1L, 2L, 3L, 4L);
        assertThat(rig.versions().get(2).summary()).isNull();
        assertThat(rig.versions().get(2).assignments()).isEqualTo(5);
        assertThat(rig.written(Checkpoint.class))
                .singleElement()
                .matches(checkpoint -> checkpoint.clusters().isEmpty());
        assertThat(rig.last().events())
                .extracting(ClusterEvent::type, ClusterEvent::cluster)
                .containsExactly(tuple(CREATED, 3L));
    }

    @Test
    void aDeletedItemIsSoonFollowedByACheckpointWithoutIt() {
        assertThat(rig.feed(g.deleteItem("b2"))).isEqualTo(StepUrgency.TIMER);
        assertThat(rig.written(Checkpoint.class)).isEmpty();

        rig.now += VersionWriter.PURGE_MILLIS;
        assertThat(rig.step()).isEqualTo(StepUrgency.NONE);
        assertThat(rig.written(Checkpoint.class))
                .flatMap(Checkpoint::clusters)
                .flatMap(cluster -> cluster.members())
                .containsExactly("a0", "a1", "b0", "b1");
    }

    private long clusterOf(String item) {
        return rig.published("g").clusterOf(item);
    }

    private Summary summary() {
        return rig.last().summary();
    }
}
