package dev.coterie.worker.internal.round;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.SummaryModel;
import dev.coterie.worker.internal.Changes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GraphLearningTest {
    private static final Changes G = new Changes("g");
    private static final int GROUPS = 30;
    private static final int SIZE = 5;

    private final PartitionRig rig = new PartitionRig();
    private final List<Runnable> runs = new ArrayList<>();

    @Test
    void aGraphThatIsToldToLearnLaterFindsTheContraryObserver() {
        rig.feed(crowd("", 1));
        assertThat(summary().model()).isNull();

        rig.feed(learn(true, null));

        assertThat(model().observers().get("contrary").similar()).isNegative();
        assertThat(summary().clusters()).isEqualTo(GROUPS);
        assertThat(changes()).isEqualTo(1);
        assertThat(rig.registry.get("coterie.graph.unobserved.penalty").gauge().value())
                .isEqualTo(model().unobservedPenalty());
    }

    @Test
    void turningLearningOffBringsBackTheVotesAsGiven() {
        rig.feed(crowd("", 1));
        Summary asGiven = summary();
        rig.feed(learn(true, 0.03));
        assertThat(model().unobservedPenalty()).isEqualTo(0.03);
        assertThat(summary().cost()).isNotEqualTo(asGiven.cost());

        rig.feed(learn(false, null));

        assertThat(summary().model()).isNull();
        assertThat(summary().cost()).isEqualTo(asGiven.cost());
        assertThat(summary().pairs()).isEqualTo(asGiven.pairs());
    }

    @Test
    void roundsGoOnWhileAMarkerWaitsForLearning() {
        rig.learning = runs::add;
        rig.feed(learn(true, null));
        rig.feed(crowd("", 1));
        rig.feed(G.marker("m"), G.vote("x", "y", 1));
        assertThat(summary().items()).isEqualTo(GROUPS * SIZE + 2);
        assertThat(rig.acknowledged()).isEmpty();

        rig.learning = Runnable::run;
        runs.forEach(Runnable::run);
        rig.feed();

        assertThat(rig.acknowledged()).containsExactly("m");
        assertThat(rig.written(Acknowledgement.class).get(0).version())
                .isEqualTo(rig.last().number());
        assertThat(model().observers()).containsKey("contrary");
    }

    @Test
    void theModelAtTheFirstMarkerDoesNotDependOnHowTheVotesArrived() {
        List<GraphChange> votes = crowd("", 1);
        rig.feed(learn(true, null), G.marker("empty"));
        rig.feed(votes.subList(0, votes.size() / 2));
        rig.feed(votes.subList(votes.size() / 2, votes.size()));
        rig.feed(G.marker("m"));

        PartitionRig other = new PartitionRig();
        Collections.reverse(votes);
        votes.addAll(List.of(learn(true, null), G.marker("m")));
        other.feed(votes);

        assertThat(model()).isEqualTo(other.last().summary().model());
    }

    @Test
    void moreOfTheSameEvidenceAndARestartLeaveTheModelAlone() {
        rig.feed(learn(true, null));
        rig.feed(crowd("", 1));
        rig.feed(G.marker("first"));
        SummaryModel learned = model();

        rig.feed(crowd("more", 2));
        rig.feed(G.marker("second"));
        assertThat(rig.acknowledged()).contains("second");
        assertThat(model()).isEqualTo(learned);
        long version = rig.last().number();
        rig.restart();

        assertThat(rig.feed()).isEqualTo(StepUrgency.NONE);
        assertThat(rig.last().number()).isEqualTo(version);
        assertThat(changes()).isZero();
    }

    @Test
    void answersMendPairsThatNobodyLookedAt() {
        List<GraphChange> votes = new ArrayList<>(List.of(learn(true, null)));
        List<GraphChange> answers = new ArrayList<>();
        for (int pair = 0; pair < 200; pair++) {
            boolean same = pair % 2 == 0;
            Vote score = Vote.of("matcher", (same ? 3 : 0.5) + (pair % 20) / 100.0);
            votes.add(G.pair("a" + pair, "b" + pair, score));
            answers.add(
                    G.pair("a" + pair, "b" + pair, score, same ? Vote.mustLink("review") : Vote.cannotLink("review")));
        }
        rig.feed(votes);
        rig.feed(G.marker("loaded"));
        assertThat(summary().clusters()).isEqualTo(200);

        rig.feed(answers.subList(0, 60));
        rig.feed();

        assertThat(model().offset()).isNegative();
        assertThat(summary().clusters()).isEqualTo(300);
    }

    @Test
    void aWorkerThatNoLongerLearnsByDefaultDoesNotTakeOverTheBound() {
        rig.settings = rig.settings.withLearn(true);
        rig.restart();
        rig.feed(crowd("", 1));
        assertThat(model().observers()).isNotEmpty();
        PartitionRig plain = new PartitionRig();
        plain.feed(crowd("", 1));

        rig.settings = rig.settings.withLearn(false);
        rig.restart();
        rig.feed();

        assertThat(summary().model()).isNull();
        assertThat(summary().lowerBound()).isEqualTo(plain.last().summary().lowerBound());
    }

    @Test
    void aGraphThatIsTooLargeToLearnFromIsSolvedAndSaysSo() {
        rig.settings = rig.settings.withLearn(true).withHeapBytes(300_000);
        rig.restart();
        rig.feed(crowd("", 1));
        rig.feed(G.marker("m"));

        assertThat(summary().failure()).contains("too large to learn", "larger heap");
        assertThat(summary().status()).isEqualTo(Summary.Status.OPTIMAL);
        assertThat(rig.acknowledged()).containsExactly("m");
    }

    @Test
    void votesThatAreOnlyKeptForLaterCanBeGivenUp() {
        rig.feed(G.path("p", 50));
        assertThat(rig.graphs.statistics().unusedBytes())
                .as("one observer takes no room")
                .isZero();
        rig.feed(crowd("", 1));
        GraphStatistics before = rig.graphs.statistics();
        assertThat(before.unusedBytes()).isPositive();

        rig.graphs.dropUnusedVotes();
        assertThat(rig.graphs.statistics().bytes()).isEqualTo(before.bytes() - before.unusedBytes());
        rig.feed(learn(true, null), G.marker("m"));
        assertThat(summary().failure()).contains("larger heap");
        assertThat(rig.acknowledged()).containsExactly("m");

        rig.restart();
        rig.feed();
        assertThat(summary().failure()).isNull();
        assertThat(model().observers()).containsKey("contrary");
    }

    @Test
    void aRestartWithNoRoomForTheVotesHaltsTheGraphAndKeepsItsModel() {
        rig.feed(crowd("", 1));
        rig.feed(learn(true, null));
        SummaryModel learned = model();

        rig.restart(() -> rig.graphs.dropUnusedVotes());
        rig.feed();
        assertThat(summary().failure()).contains("more memory");
        assertThat(summary().lowerBound()).isZero();
        assertThat(model()).isEqualTo(learned);

        rig.restart();
        rig.feed();
        assertThat(summary().failure()).isNull();
        assertThat(model()).isEqualTo(learned);
    }

    @Test
    void aPenaltyThatIsNoLongerGivenStaysUntilAnotherIsLearned() {
        rig.feed(crowd("", 1));
        rig.feed(learn(true, 0.3));
        rig.learning = runs::add;

        rig.feed(learn(true, null));

        assertThat(runs).hasSize(1);
        assertThat(model().unobservedPenalty()).isEqualTo(0.3);
    }

    @Test
    void theModelNamesOnlyTheBusiestObservers() {
        List<GraphChange> votes = crowd("", 1);
        for (int observer = 0; observer < 2_500; observer++) {
            votes.add(G.pair(
                    "a" + observer,
                    "b" + observer,
                    Vote.of("ann", 1),
                    Vote.of("o" + observer, observer % 4 == 0 ? -1 : 1)));
        }
        votes.addAll(List.of(learn(true, null), G.marker("m")));

        rig.feed(votes);

        assertThat(model().observers()).containsKey("contrary").hasSizeBetween(1_000, 2_000);
    }

    @Test
    void anItemThatIsDeletedBeforeItsPairsLeavesNoVotesToTheNext() {
        rig.feed(G.pair("a", "b", Vote.of("ann", 1), Vote.of("bob", 1)), learn(true, null));
        rig.feed(crowd("", 1).subList(0, 1));
        rig.feed(G.deleteItem("a"), new GraphChange.Item("g", "alone", true));

        rig.feed(crowd("", 1));

        assertThat(model().observers()).isNotEmpty();
        assertThat(summary().clusters()).isEqualTo(GROUPS + 2);
    }

    private Summary summary() {
        return rig.last().summary();
    }

    private SummaryModel model() {
        return summary().model();
    }

    private double changes() {
        return rig.registry.get("coterie.solver.model.changes").counter().count();
    }

    private static GraphChange learn(boolean learn, Double penalty) {
        return new GraphChange.Settings("g", new GraphSettings(null, null, penalty, learn));
    }

    /** Small groups, each compared with one other, by two observers who are mostly right and one who is mostly wrong. */
    private static List<GraphChange> crowd(String prefix, int seed) {
        Random random = new Random(seed);
        List<GraphChange> votes = new ArrayList<>();
        for (int u = 0; u < GROUPS * SIZE; u++) {
            for (int v = u - u % (2 * SIZE); v < u; v++) {
                int truth = u / SIZE == v / SIZE ? 1 : -1;
                votes.add(G.pair(
                        prefix + u,
                        prefix + v,
                        Vote.of("ann", random.nextInt(20) > 0 ? truth : -truth),
                        Vote.of("bob", random.nextInt(10) > 0 ? truth : -truth),
                        Vote.of("contrary", random.nextInt(10) > 0 ? -truth : truth)));
            }
        }
        return votes;
    }
}
