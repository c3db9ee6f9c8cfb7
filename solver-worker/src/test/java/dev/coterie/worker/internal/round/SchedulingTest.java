package dev.coterie.worker.internal.round;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.worker.internal.Changes;
import dev.coterie.worker.internal.schedule.Pass;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SchedulingTest {
    /** Noise on this many items is a large component. */
    private static final int LARGE = 120;

    private final PartitionRig rig = new PartitionRig();
    private final Changes g = new Changes("g");

    @Test
    void aRoundSolvesAndPublishesOnlyTheComponentThatChanged() {
        for (int path = 0; path < 200; path++) {
            rig.send(g.path(path + "-", 4));
        }
        rig.feed();
        long solves = rig.solves();

        assertThat(rig.feed(g.vote("7-0", "new", 1))).isEqualTo(StepUrgency.NONE);
        assertThat(rig.solves()).isEqualTo(solves + 1);
        assertThat(rig.last().assignments()).isEqualTo(1);
    }

    @Test
    void evidenceThatAgreesNeedsNoSolveAndARepeatNoVersion() {
        rig.feed(g.path("a", 3));
        rig.feed(g.vote("a0", "a2", 1));
        rig.feed(g.vote("a0", "a2", 1));

        assertThat(rig.solves()).isEqualTo(1);
        assertThat(rig.versions()).hasSize(2);
        assertThat(rig.last().summary().status()).isEqualTo(Summary.Status.OPTIMAL);
    }

    @Test
    void aComponentThatFellApartIsNoLongerSolvedAsOne() {
        rig.feed(g.path("a", 6));
        rig.feed(g.pair("a2", "a3"));
        long solves = rig.solves();

        rig.feed(g.pair("a0", "a1"));
        assertThat(rig.solves()).isEqualTo(solves + 1);
    }

    @Test
    void anOpenGapGetsEachPassAndThenTheWorkerRests() {
        assertThat(rig.feed(g.noise("n", 70))).isEqualTo(StepUrgency.NONE);

        assertThat(rig.last().summary().status()).isEqualTo(Summary.Status.BOUNDED);
        assertThat(List.of("quick", "short", "full", "spare"))
                .map(pass -> rig.registry
                        .get("coterie.solver.solve")
                        .tag("pass", pass)
                        .timer()
                        .count())
                .containsExactly(1L, 1L, 1L, 2L);
    }

    @Test
    void aHardComponentDelaysNeitherAnEasyOneNorItsOwnConstraints() {
        rig.held.addAll(List.of(Pass.LARGE, Pass.SHORT, Pass.FULL));
        rig.feed(g.noise("n", LARGE));
        assertThat(rig.versions()).isEmpty();

        rig.feed(g.vote("a", "b", 1), g.pair("n1", "n2", Vote.mustLink("")));
        Clustering published = rig.published("g");
        assertThat(published.clusterOf("a")).isEqualTo(published.clusterOf("b"));
        assertThat(published.clusterOf("n1")).isEqualTo(published.clusterOf("n2"));
    }

    @Test
    void aSteadyFeedStarvesNeitherVersionsNorMarkers() {
        rig.send(g.noise("n", LARGE));
        rig.send(List.of(g.marker("m")));
        for (int round = 0; round < 12; round++) {
            rig.send(List.of(g.vote("n0", "n1", 2 + round)));
            rig.step();
        }

        assertThat(rig.versions()).hasSizeGreaterThan(8);
        assertThat(rig.acknowledged()).containsExactly("m");
    }

    @Test
    void aMarkerWaitsForTheFullSolveOfWhatCameBeforeIt() {
        rig.held.add(Pass.FULL);
        rig.send(g.noise("n", 70));
        rig.feed(g.marker("m"));
        assertThat(rig.acknowledged()).isEmpty();

        rig.held.clear();
        rig.feed();
        assertThat(rig.acknowledged()).containsExactly("m");
    }

    @Test
    void aMarkerIsAcknowledgedWhenNothingChangedAndWhenThereIsNoGraph() {
        rig.feed(g.path("a", 2));
        rig.feed(g.marker("m"), new Changes("other").marker("n"));

        assertThat(rig.written(Acknowledgement.class))
                .containsExactly(new Acknowledgement("g", "m", 1), new Acknowledgement("other", "n", 0));
        assertThat(rig.versions()).hasSize(1);
    }

    @Test
    void changesGatherIntoOneVersionWhileWritingLagsOrADeletionIsUnderWay() {
        rig.congested = true;
        rig.feed(g.vote("a", "b", 1));
        rig.congested = false;
        rig.feed(new GraphChange.Deleting("g", true), g.vote("b", "c", 1));
        assertThat(rig.versions()).isEmpty();

        rig.feed(new GraphChange.Deleting("g", false));
        assertThat(rig.versions())
                .singleElement()
                .matches(version -> version.summary().clusters() == 1);
    }

    @Test
    void thePapersMethodFailsOnNoiseAndAutoTakesOver() {
        rig.send(g.noise("n", 30));
        rig.feed(g.settings("paper", null, null));
        assertThat(rig.last().summary().status()).isEqualTo(Summary.Status.FAILED);
        assertThat(rig.last().summary().failure()).isNotBlank();

        rig.feed(g.settings(null, null, null));
        assertThat(rig.last().summary().failure()).isNull();
        assertThat(rig.last().summary().clusters()).isLessThan(30);
    }

    @Test
    void aComponentTooLargeToSolveIsReportedAndItsNeighboursGoOn() {
        rig.settings = rig.settings.withHeapBytes(100_000).withTimeLimit(Duration.ofSeconds(5));
        rig.restart();
        rig.send(g.noise("n", 40));
        rig.feed(g.vote("a", "b", 1), g.marker("m"));

        assertThat(rig.last().summary().failure()).contains("40 items", "more memory");
        assertThat(rig.last().summary().clusters()).isEqualTo(41);
        assertThat(rig.acknowledged()).containsExactly("m");
    }

    @Test
    void aHaltedGraphSaysWhyAndWorksAgainOnceDeleted() {
        rig.feed(g.path("a", 50));
        rig.graphs.haltLargest(rig.graphs.statistics().largestBytes(), "too large");
        rig.feed(g.vote("x", "y", 1), g.marker("m"));
        assertThat(rig.last().summary().failure()).isEqualTo("too large");
        assertThat(rig.graphs.statistics().bytes()).isZero();
        assertThat(rig.acknowledged()).containsExactly("m");

        rig.feed(g.deleteGraph(), g.vote("x", "y", 1));
        assertThat(rig.published("g").items()).isEqualTo(2);
        assertThat(rig.last().summary().failure()).isNull();
    }

    @Test
    void gaugesNameABoundedNumberOfGraphsAndLeaveWithThem() {
        for (int graph = 0; graph < 150; graph++) {
            rig.send(new Changes("g" + graph).path("a", 2));
        }
        rig.feed();
        assertThat(rig.registry.find("coterie.graph.cost").gauges()).hasSize(100);

        rig.graphs.close();
        assertThat(rig.registry.find("coterie.graph.cost").gauges()).isEmpty();
    }
}
