package dev.coterie.worker.internal.round;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.incremental.IncrementalClustering;
import dev.coterie.core.internal.incremental.WarmStateCache;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.worker.internal.Changes;
import org.junit.jupiter.api.Test;

class ExactStatusTest {
    private final PartitionRig rig = new PartitionRig();
    private final Changes g = new Changes("g");

    @Test
    void votesThatCancelAsWrittenLeaveThePairUnobserved() {
        rig.feed(
                g.settings("auto", 1000L, 1.0),
                g.pair("p", "q", Vote.of("x", 0.1), Vote.of("y", 0.2), Vote.of("z", -0.3)),
                g.vote("p", "r", 0.25),
                g.vote("q", "r", 0.5));

        assertThat(summary().pairs()).isEqualTo(2);
        assertThat(summary().clusters()).isEqualTo(2);
        assertThat(summary().cost()).isEqualTo(0.25);
    }

    @Test
    void aGapBeyondTheDigitsOfTheCostIsStillAGap() {
        IncrementalClustering graph = new IncrementalClustering(new WarmStateCache(0));
        graph.setWeight(graph.addItem("a"), graph.addItem("b"), 1e12);
        graph.setConstraints(graph.addItem("a"), graph.addItem("b"), false, true);
        graph.settle();
        graph.restoreBound(1e12);
        assertThat(graph.proven()).isTrue();

        graph.setWeight(graph.addItem("b"), graph.addItem("c"), 1e-12);
        graph.settle();
        assertThat(graph.totals().bound()).isEqualTo(graph.totals().cost());
        assertThat(graph.proven()).isFalse();
    }

    @Test
    void aChangeInTheLastDigitMovesTheItemThatItDecides() {
        rig.feed(g.vote("a", "b", 0.3), g.vote("b", "c", 0.30000000000000004), g.vote("a", "c", -1));
        rig.feed(g.vote("a", "b", 0.3000000000000001));

        assertThat(summary().cost()).isEqualTo(0.30000000000000004);
        assertThat(summary().status()).isEqualTo(Summary.Status.OPTIMAL);
    }

    @Test
    void evidenceThatOnlyAgreesKeepsAProofOnLogOddsWithoutASolve() {
        rig.feed(
                g.vote("a", "b", Vote.logOdds(0.99)),
                g.vote("b", "c", Vote.logOdds(0.8)),
                g.vote("a", "c", Vote.logOdds(0.03)));
        long solves = rig.solves();
        rig.feed(g.vote("a", "b", Vote.logOdds(0.999)), g.vote("b", "c", Vote.logOdds(0.7)));

        assertThat(summary().cost()).isEqualTo(Vote.logOdds(0.7));
        assertThat(summary().status()).isEqualTo(Summary.Status.OPTIMAL);
        assertThat(rig.solves()).isEqualTo(solves);
    }

    @Test
    void aProofOfMoreDigitsThanWerePublishedIsFoundAgainAfterARestartWithoutAVersion() {
        rig.feed(g.vote("a", "b", 1e12), g.vote("b", "c", 1e12), g.vote("a", "c", -1e12));
        rig.feed(g.vote("x", "y", 1e-12), g.vote("y", "z", 1e-12), g.vote("x", "z", -1e-12));
        int versions = rig.versions().size();
        rig.restart();
        rig.feed();

        assertThat(rig.solves()).isPositive();
        assertThat(rig.versions()).hasSize(versions);
        assertThat(summary().status()).isEqualTo(Summary.Status.OPTIMAL);
    }

    private Summary summary() {
        return rig.last().summary();
    }
}
