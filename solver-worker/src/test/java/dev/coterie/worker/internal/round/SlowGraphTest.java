package dev.coterie.worker.internal.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.Version;
import dev.coterie.worker.internal.Changes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One graph's step is held on the pool for as long as a test likes, as that of a huge version would be. */
class SlowGraphTest {
    private final Changes slow = new Changes("slow");
    private final Changes other = new Changes("other");
    private final PartitionRig rig = new PartitionRig();
    private final List<Runnable> held = new ArrayList<>();

    @BeforeEach
    void publishAFirstVersion() {
        rig.feed(slow.path("a", 50));
    }

    @Test
    void otherGraphsArePublishedMeanwhileAndItsOwnChangesFollowInOrder() {
        holdStepWith(List.of(slow.vote("x", "y", 1)));

        rig.feed(slow.deleteItem("x"), slow.marker("slow"), other.vote("a", "b", 1), other.marker("other"));
        assertThat(rig.acknowledged()).containsExactly("other");
        assertThat(rig.published("slow").items()).isEqualTo(50);
        assertThat(rig.graphs.writtenBelow(rig.pairs.size())).isEqualTo(49);

        release();
        assertThat(rig.acknowledged()).containsExactly("other", "slow");
        assertThat(rig.published("slow").items()).isEqualTo(51);
        assertThat(rig.graphs.writtenBelow(rig.pairs.size())).isEqualTo(rig.pairs.size());
    }

    @Test
    void itsChangesCountAsWaitingAndUnpublishedMeanwhile() {
        holdStepWith(List.of(slow.vote("x", "y", 1)));
        assertThat(rig.feed(slow.vote("y", "z", 1))).isEqualTo(StepUrgency.ROUND);
        assertThat(rig.graphs.waitingChanges()).isEqualTo(2);
        assertThat(rig.graphs.statistics().unpublishedSince()).isZero();

        assertThat(release()).isEqualTo(StepUrgency.NONE);
        assertThat(rig.graphs.waitingChanges()).isZero();
        assertThat(rig.graphs.statistics().unpublishedSince()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void aHaltThatComesMeanwhileSparesAGraphThatTheStepDeletes() {
        holdStepWith(List.of(slow.deleteGraph()));
        rig.graphs.haltLargest(rig.graphs.statistics().largestBytes(), "too large");
        assertThat(rig.graphs.statistics().bytes()).isZero();

        release();
        assertThat(rig.published("slow").summary()).isNull();
        assertThat(rig.graphs.statistics()).isEqualTo(GraphStatistics.EMPTY);
    }

    @Test
    void aStepThatHasNotBegunWhenThePartitionIsLostDoesNothing() {
        rig.send(List.of(slow.deleteGraph()));
        rig.step();
        holdStepWith(List.of());
        List<Version> before = rig.versions();

        rig.graphs.close();
        held.remove(0).run();
        assertThat(rig.versions()).isEqualTo(before);
    }

    @Test
    void anErrorOnThePoolReachesTheShardsThread() {
        PartitionGraphs graphs = new PartitionGraphs(rig.context(), new EntrySink() {
            @Override
            public void write(SolutionEntry entry) {}

            @Override
            public boolean congested(String graph) {
                throw new OutOfMemoryError("on the pool");
            }
        });
        rig.rounds = held::add;
        graphs.start(Map.of(), 0, 0);
        graphs.accept(slow.marker("m"), 0, 0);
        graphs.step(1, 1);
        held.remove(0).run();

        assertThatThrownBy(() -> graphs.step(2, 1)).hasRootCauseMessage("on the pool");
    }

    private void holdStepWith(List<GraphChange> changes) {
        rig.rounds = held::add;
        rig.send(changes);
        rig.step();
        rig.rounds = Runnable::run;
        assertThat(held).hasSize(1);
    }

    private StepUrgency release() {
        held.remove(0).run();
        return rig.feed();
    }
}
