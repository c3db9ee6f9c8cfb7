package dev.coterie.bench.internal.question;

import dev.coterie.core.internal.explain.LabelledGraph;
import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.question.QuestionRanking;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.search.LocalSearch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;

/**
 * Starts from no evidence, and asks a noisy oracle in rounds until the clustering is close to the truth.
 *
 * <p>As in the paper's model, a pair can be asked about once. Both ways of choosing pairs get the same answer for the
 * same pair, and the same rounds.
 */
final class Inquiry {
    static final double TARGET_ARI = 0.99;
    private static final int ITEMS_PER_QUESTION_OF_A_ROUND = 5;

    private final int[] truth;
    private final long seed;
    private final List<Link> shuffled = new ArrayList<>();
    private final Set<Link> flipped = new HashSet<>();

    /** Items are shuffled, so that their numbers say nothing about their clusters. */
    Inquiry(int[] clusterSizes, double noise, long seed) {
        this.seed = seed;
        Random random = new Random(seed);
        List<Integer> labels = new ArrayList<>();
        for (int cluster = 0; cluster < clusterSizes.length; cluster++) {
            labels.addAll(Collections.nCopies(clusterSizes[cluster], cluster));
        }
        Collections.shuffle(labels, random);
        truth = labels.stream().mapToInt(Integer::intValue).toArray();
        for (int u = 0; u < truth.length; u++) {
            for (int v = 0; v < u; v++) {
                shuffled.add(Link.of(u, v));
                if (random.nextDouble() < noise) {
                    flipped.add(Link.of(u, v));
                }
            }
        }
        Collections.shuffle(shuffled, random);
    }

    /** The observations needed to reach the target, or empty if the pairs ran out first. */
    OptionalInt observationsNeeded(boolean ranked) {
        Set<Link> asked = new HashSet<>();
        PairList answers = new PairList();
        SignedGraph graph = answers.toGraph(truth.length);
        int[] labels = Labels.singletons(truth.length);
        int roundSize = truth.length / ITEMS_PER_QUESTION_OF_A_ROUND;
        while (Agreement.of(labels, truth).ari() < TARGET_ARI) {
            List<Link> round = ranked
                    ? bestQuestions(graph, labels, asked, roundSize)
                    : shuffled.subList(asked.size(), Math.min(shuffled.size(), asked.size() + roundSize));
            if (round.isEmpty()) {
                return OptionalInt.empty();
            }
            for (Link pair : round) {
                asked.add(pair);
                boolean together = truth[pair.a()] == truth[pair.b()];
                answers.add(pair.a(), pair.b(), together != flipped.contains(pair) ? 1 : -1);
            }
            graph = answers.toGraph(truth.length);
            // Random pairs may also start from the truth, so that a weak search cannot flatter the ranking.
            int[] fresh = Labels.singletons(truth.length);
            labels = solve(graph, ranked ? List.of(labels, fresh) : List.of(labels, fresh, truth));
        }
        return OptionalInt.of(asked.size());
    }

    private static List<Link> bestQuestions(SignedGraph graph, int[] labels, Set<Link> asked, int count) {
        int[] clusters = Labels.singletons(Labels.count(labels));
        return new QuestionRanking(new LabelledGraph(graph, labels), clusters, 1)
                .ranked(clusters, pair -> !asked.contains(pair)).stream()
                        .limit(count)
                        .map(question -> Link.of(question.a(), question.b()))
                        .toList();
    }

    /** The cheapest result of a local search from each start; the first on a tie. */
    private int[] solve(SignedGraph graph, List<int[]> starts) {
        int[] best = starts.get(0);
        double bestCost = Double.POSITIVE_INFINITY;
        for (int[] start : starts) {
            int[] labels = Labels.connectedParts(graph, LocalSearch.polish(graph, start, seed, Deadline.never()));
            if (graph.cost(labels) < bestCost) {
                bestCost = graph.cost(labels);
                best = labels;
            }
        }
        return best;
    }
}
