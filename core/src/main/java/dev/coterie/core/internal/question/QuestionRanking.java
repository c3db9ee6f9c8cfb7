package dev.coterie.core.internal.question;

import dev.coterie.core.internal.explain.ClusteredGraph;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.question.Question.Doubt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Ranks pairs by how much their answer would help.
 *
 * <p>Each cluster has rival clusterings close by: a member leaves, the cluster splits, or it merges with another. A
 * rival's <em>margin</em> is the cost that it would add, in typical votes, and its <em>reach</em> is the number of
 * items that it would move. Reading cost as a log-likelihood,
 *
 * <pre>
 *   odds  = prior * exp(-CONFIDENCE * margin)
 *   score = reach * odds / (1 + odds)
 * </pre>
 *
 * <p>The prior is 1 for leaving and for splitting. For a merge it is the chance that two random items share a cluster,
 * so merges without evidence are explored among a few large clusters and ignored among a million small ones. Where a
 * similar pair suggests the merge, the prior is at least an even share among the cluster and its neighbours.
 *
 * <p>A merge's margin is divided by the root of all the weight between the two clusters. Those votes are not
 * independent of the clustering: items that were each wrongly turned away from a cluster gather into its twin, and
 * would otherwise seem ever more surely apart from it.
 *
 * <p>A rival's question is a pair on which it and the clustering differ, unobserved if possible. The scores order the
 * questions; they are not calibrated probabilities.
 */
public final class QuestionRanking {
    /** The log-odds of a typical vote: those of an observer who is wrong about one time in eight. */
    private static final double CONFIDENCE = 2;

    /** How many of the largest clusters are candidates for a merge without evidence. */
    private static final int UNRELATED_CLUSTERS = 256;

    private static final int MERGE_QUESTIONS = 8;
    private static final int QUESTIONS_PER_MERGE = 4;

    private record Merge(int other, double score) {}

    private final ClusteredGraph graph;
    private final double unit;
    private final int[] largest;
    private final double unrelatedPrior;

    /**
     * Prepares for one state of the graph.
     *
     * @param clusters every cluster
     * @param unit the magnitude of a typical pair's weight, above 0
     */
    public QuestionRanking(ClusteredGraph graph, int[] clusters, double unit) {
        this.graph = graph;
        this.unit = unit;
        double items = 0;
        double squares = 0;
        long[] bySize = new long[clusters.length];
        for (int i = 0; i < clusters.length; i++) {
            int size = graph.size(clusters[i]);
            items += size;
            squares += (double) size * size;
            bySize[i] = (long) -size << 32 | clusters[i];
        }
        Arrays.sort(bySize);
        largest = Arrays.stream(bySize)
                .limit(UNRELATED_CLUSTERS)
                .mapToInt(key -> (int) key)
                .toArray();
        unrelatedPrior = squares / Math.max(1, items * items);
    }

    /** The questions that these clusters raise, best first, each pair once. Only askable pairs, and no constraints. */
    public List<Question> ranked(int[] clusters, Predicate<Link> askable) {
        List<Question> questions = new ArrayList<>();
        PairSelector selector = new PairSelector(graph, askable, questions);
        for (int cluster : clusters) {
            examine(cluster, selector);
        }
        questions.sort(Comparator.comparingDouble(Question::score).reversed());
        Set<Link> seen = new HashSet<>();
        questions.removeIf(question -> !seen.add(Link.of(question.a(), question.b())));
        return questions;
    }

    /** Takes time about linear in the members' pairs. */
    private void examine(int cluster, PairSelector selector) {
        ClusterPairs pairs = new ClusterPairs(graph, cluster, unit);
        int size = pairs.members.length;
        int[] bySupport = pairs.bestSupportedFirst(IntStream.range(0, size));
        for (int member = 0; member < size; member++) {
            double score = chance(1, pairs.support[member] - pairs.rival[member]);
            selector.ask(new int[] {pairs.members[member]}, bySupport, Doubt.MEMBERSHIP, score);
        }
        if (size >= 4) {
            WeakestSplit cut = WeakestSplit.of(pairs);
            int[] first = pairs.bestSupportedFirst(Arrays.stream(cut.order(), 0, cut.prefix()));
            int[] second = pairs.bestSupportedFirst(Arrays.stream(cut.order(), cut.prefix(), size));
            selector.ask(first, second, Doubt.SPLIT, cut.score());
        }
        askAboutMerges(selector, cluster, pairs, bySupport);
    }

    static double chance(double prior, double margin) {
        return 1 / (1 + Math.exp(CONFIDENCE * margin) / prior);
    }

    /** A single item gets one question at a time: once it has found its cluster, the others would have been wasted. */
    private void askAboutMerges(PairSelector selector, int cluster, ClusterPairs pairs, int[] bySupport) {
        int left = Math.min(MERGE_QUESTIONS, bySupport.length);
        for (Merge merge : merges(cluster, pairs)) {
            int[] others = graph.members(merge.other());
            int repeats = Math.min(QUESTIONS_PER_MERGE, Math.min(bySupport.length, others.length));
            for (int repeat = 0; repeat < repeats; repeat++) {
                int[] rest = Arrays.copyOfRange(bySupport, repeat, bySupport.length);
                if (selector.ask(rest, others, Doubt.MERGE, merge.score() / (repeat + 1)) && --left == 0) {
                    return;
                }
            }
        }
    }

    /** The cluster's neighbours, and the largest cluster that it has no pair with; the most promising first. */
    private List<Merge> merges(int cluster, ClusterPairs pairs) {
        List<Merge> merges = new ArrayList<>();
        double suggestedPrior = Math.max(unrelatedPrior, 1.0 / (1 + pairs.borders.size()));
        pairs.borders.forEach((other, border) -> {
            double margin = -border.net / Math.sqrt(Math.max(1, border.magnitude));
            merges.add(merge(cluster, other, chance(border.anySimilar ? suggestedPrior : unrelatedPrior, margin)));
        });
        Arrays.stream(largest)
                .filter(other -> other != cluster && !pairs.borders.containsKey(other))
                .findFirst()
                .ifPresent(other -> merges.add(merge(cluster, other, chance(unrelatedPrior, 0))));
        merges.sort(Comparator.comparingDouble(Merge::score).reversed().thenComparingInt(Merge::other));
        return merges;
    }

    private Merge merge(int cluster, int other, double chance) {
        return new Merge(other, chance * Math.min(graph.size(cluster), graph.size(other)));
    }
}
