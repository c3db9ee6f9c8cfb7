package dev.coterie.core.internal.learn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LearnerTest {
    private static final QuickSearch SEARCH = QuickSearch.local(0, Deadline.never());

    private final Random random = new Random(7);
    private final VoteList votes = new VoteList();
    private final List<Link> mustLinks = new ArrayList<>();
    private final List<Link> cannotLinks = new ArrayList<>();

    private Learner learner(int items) {
        return new Learner(votes.toGraph(items), mustLinks, cannotLinks, OptionalDouble.empty(), SEARCH);
    }

    private int[] asGiven(int items) {
        VoteGraph graph = votes.toGraph(items);
        return SEARCH.improve(graph.weigh(EvidenceModel.AS_GIVEN), graph.sources(), Labels.singletons(items));
    }

    private static double ari(int[] labels, int groupSize) {
        return Agreement.of(
                        labels,
                        IntStream.range(0, labels.length)
                                .map(item -> item / groupSize)
                                .toArray())
                .ari();
    }

    /** A pair inside a group of consecutive items, or half of the time any pair. */
    private Link blockedPair(int items, int size) {
        int u = random.nextInt(items);
        return Link.of(
                u,
                random.nextBoolean()
                        ? u / size * size + (u + random.nextInt(1, size)) % size
                        : (u + random.nextInt(1, items)) % items);
    }

    private static boolean together(Link pair, int size) {
        return pair.a() / size == pair.b() / size;
    }

    private void vote(Link pair, String observer, double weight) {
        votes.add(pair.a(), pair.b(), observer, weight);
    }

    private void answer(Link pair, int size) {
        (together(pair, size) ? mustLinks : cannotLinks).add(pair);
    }

    private void sparseGroupsOfTen(int items, int rows, double scale) {
        for (int row = 0; row < rows; row++) {
            Link pair = blockedPair(items, 10);
            vote(pair, "", together(pair, 10) != (random.nextDouble() < 0.05) ? scale : -scale);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.001, 1e6})
    void aPenaltyUngluesSparseGroupsOnAnyScale(double scale) {
        sparseGroupsOfTen(2000, 20_000, scale);
        Fit fit = learner(2000).learn();

        assertThat(ari(asGiven(2000), 10)).isLessThan(0.6);
        assertThat(ari(fit.labels(), 10)).isGreaterThan(0.99);
        assertThat(fit.model().reweighs()).isFalse();
        assertThat(learner(2000).learn().model()).isEqualTo(fit.model());
    }

    @Test
    void aPenaltyOutweighsFalseMatchesBetweenAllGroups() {
        for (int u = 0; u < 600; u++) {
            for (int v = 0; v < u; v++) {
                if (random.nextDouble() < (u / 20 == v / 20 ? 0.5 : 0.01)) {
                    votes.add(u, v, "", 1);
                }
            }
        }
        assertThat(ari(learner(600).learn().labels(), 20)).isGreaterThan(0.98);
    }

    @Test
    void pairsDrawnAtRandomAreTakenAsGiven() {
        new PlantedPartition(400, 80, 0.3, 0.1).sample(1, (u, v, similar) -> votes.add(u, v, "", similar ? 1 : -1));
        Fit fit = learner(400).learn();

        assertThat(fit.model()).isEqualTo(EvidenceModel.AS_GIVEN);
        assertThat(ari(fit.labels(), 80)).isEqualTo(1);
    }

    @Test
    void aBareForestOfMatchesIsNotCut() {
        IntStream.range(0, 800).filter(u -> u % 8 > 0).forEach(u -> votes.add(u, u - 1 - random.nextInt(u % 8), "", 1));
        assertThat(ari(learner(800).learn().labels(), 8)).isEqualTo(1);
    }

    @Test
    void manySmallDenseClustersDoNotCutAFewSparseOnes() {
        new PlantedPartition(120, 30, 0.4, 0.03).sample(1, (u, v, similar) -> votes.add(u, v, "", similar ? 1 : -1));
        IntStream.range(60, 1500).forEach(pair -> votes.add(2 * pair, 2 * pair + 1, "", 5));
        assertThat(ari(Arrays.copyOf(learner(3000).learn().labels(), 120), 30)).isGreaterThan(0.95);
    }

    @Test
    void guessersAreIgnoredAndLiarsReversed() {
        double[] wrong = {0.05, 0.05, 0.1, 0.5, 0.5, 0.5, 0.9};
        for (int row = 0; row < 2500; row++) {
            Link pair = blockedPair(600, 5);
            random.ints(3, 0, wrong.length)
                    .forEach(observer -> vote(
                            pair,
                            "o" + observer,
                            together(pair, 5) != (random.nextDouble() < wrong[observer]) ? 1 : -1));
        }
        Fit fit = learner(600).learn();

        assertThat(ari(fit.labels(), 5)).isGreaterThan(0.8).isGreaterThan(ari(asGiven(600), 5) + 0.3);
        assertThat(fit.model().weightsOf("o0").similar())
                .isGreaterThan(3 * Math.abs(fit.model().weightsOf("o3").similar()));
        assertThat(fit.model().weightsOf("o6").similar()).isNegative();
    }

    /** Groups of 10 come in families of 20, whose members are often taken for each other. */
    @Test
    void familiesOfLookAlikesAreNotJoined() {
        for (int u = 0; u < 200; u++) {
            for (int v = 0; v < u; v++) {
                if (random.nextDouble() < 0.7) {
                    votes.add(
                            u,
                            v,
                            "",
                            random.nextDouble() < (u / 10 == v / 10 ? 0.8 : u / 20 == v / 20 ? 0.35 : 0.02) ? 1 : -1);
                }
            }
        }
        assertThat(ari(learner(200).learn().labels(), 10)).isGreaterThan(ari(asGiven(200), 10) - 0.03);
    }

    @Test
    void anEagerYesCountsForLessThanANo() {
        new PlantedPartition(300, 60, 0.3, 0)
                .sample(
                        1,
                        (u, v, together) ->
                                votes.add(u, v, "", random.nextDouble() < (together ? 0.98 : 0.55) ? 1 : -1));
        assertThat(ari(asGiven(300), 60)).isLessThan(0.5);
        assertThat(ari(learner(300).learn().labels(), 60)).isGreaterThan(0.95);
    }

    @Test
    void aHesitantNoCountsForLessThanAYes() {
        new PlantedPartition(300, 60, 0.3, 0)
                .sample(
                        1,
                        (u, v, together) ->
                                votes.add(u, v, "", random.nextDouble() < (together ? 0.45 : 0.03) ? 1 : -1));
        Fit fit = learner(300).learn();

        assertThat(fit.model().defaultWeights().dissimilar()).isLessThan(0.5);
        assertThat(ari(asGiven(300), 60)).isLessThan(0.5);
        assertThat(ari(fit.labels(), 60)).isGreaterThan(0.95);
    }

    /** Each pair of items has one score, and only the scores above 2 are matches. Nothing but answers can show that. */
    @Test
    void answersMoveTheThresholdForPairsThatNobodyLookedAt() {
        double[] scores = random.doubles(1000, -4, 6).toArray();
        IntStream.range(0, 1000).forEach(pair -> votes.add(2 * pair, 2 * pair + 1, "", scores[pair]));
        EvidenceModel before = learner(2000).learn().model();
        IntStream.range(0, 80)
                .forEach(pair -> (scores[pair] > 2 ? mustLinks : cannotLinks).add(Link.of(2 * pair, 2 * pair + 1)));
        Fit fit = learner(2000).learn();

        assertThat(before.offset()).isZero();
        assertThat(fit.model().offset()).isBetween(-2.4, -1.6);
        assertThat(learner(2000)
                        .improve(before, asGiven(2000))
                        .orElseThrow()
                        .model()
                        .offset())
                .isBetween(-2.4, -1.6);
        assertThat(learner(2000).improve(fit.model(), fit.labels())).isEmpty();
    }

    @Test
    void answersRaiseAnObserverWhomTheOthersOutvote() {
        for (int first = 0; first < 1200; first += 2) {
            boolean match = random.nextBoolean();
            int guess = random.nextBoolean() ? 1 : -1;
            Link pair = Link.of(first, first + 1);
            vote(pair, "right", match ? 1 : -1);
            vote(pair, "copy 1", guess);
            vote(pair, "copy 2", guess);
            if (first < 200) {
                (match ? mustLinks : cannotLinks).add(pair);
            }
        }
        EvidenceModel model = learner(1200).learn().model();
        assertThat(model.weightsOf("right").similar())
                .isGreaterThan(2 * model.weightsOf("copy 1").similar());
    }

    @Test
    void theOffsetBetweenSourcesGrowsWithTheShareThatHasAMate() {
        double many = sourceOffset(0.9);
        assertThat(many).isGreaterThan(2);
        assertThat(sourceOffset(0.2)).isPositive().isLessThan(many / 3);
    }

    private double sourceOffset(double mated) {
        VoteList scores = new VoteList();
        for (int left = 0; left < 1000; left += 2) {
            scores.add(left, left + 1, "", (random.nextDouble() < mated ? 2 : -6) + random.nextGaussian());
            scores.add(left, (left + 3) % 1000, "", -6 + random.nextGaussian());
        }
        VoteGraph graph = scores.toGraph(1000)
                .withSources(IntStream.range(0, 1000).map(item -> item % 2).toArray());
        return new Learner(graph, List.of(), List.of(), OptionalDouble.empty(), SEARCH)
                .learn()
                .model()
                .sourceOffset();
    }

    @Test
    void aGivenPenaltyIsKept() {
        sparseGroupsOfTen(300, 3000, 1);
        IntStream.range(0, 40).forEach(row -> answer(blockedPair(300, 10), 10));
        Learner learner = new Learner(votes.toGraph(300), mustLinks, cannotLinks, OptionalDouble.of(1.2345), SEARCH);
        assertThat(learner.learn().model().unobservedPenalty()).isEqualTo(1.2345);
    }

    @Test
    void aModelIsReplacedOnlyOnClearEvidence() {
        sparseGroupsOfTen(2000, 18_000, 1);
        Fit fit = learner(2000).improve(EvidenceModel.AS_GIVEN, asGiven(2000)).orElseThrow();
        sparseGroupsOfTen(2000, 2000, 1);

        assertThat(fit.model().unobservedPenalty()).isPositive();
        assertThat(learner(2000).improve(fit.model(), fit.labels())).isEmpty();
    }

    @Test
    void onlyGluedClustersAreCalledSo() {
        sparseGroupsOfTen(3000, 30_000, 1);
        SignedGraph sparse = votes.toGraph(3000).weigh(EvidenceModel.AS_GIVEN);
        PlantedPartition planted = new PlantedPartition(600, 100, 0.1, 0.05);

        assertThat(GluedClusters.find(sparse, asGiven(3000))).isPresent();
        assertThat(GluedClusters.find(sparse, learner(3000).learn().labels())).isEmpty();
        assertThat(GluedClusters.find(planted.graph(1), planted.truth())).isEmpty();
    }
}
