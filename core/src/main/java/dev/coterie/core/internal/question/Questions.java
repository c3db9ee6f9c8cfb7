package dev.coterie.core.internal.question;

import dev.coterie.core.internal.explain.ClusteredGraph;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.question.Question.Doubt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ranks pairs by how much their answer would help.
 *
 * <p>Each cluster has rival clusterings close by: a member leaves, the cluster splits, or it merges with another. A
 * rival's <em>margin</em> is the cost that it would add, in typical votes, and its <em>reach</em> is the number of pairs
 * of items that it would change. Reading cost as a log-likelihood,
 *
 * <pre>
 *   odds  = prior * exp(-CONFIDENCE * margin)
 *   score = reach * odds / (1 + odds)
 * </pre>
 *
 * <p>The prior is 1, except for a merge that no similar pair suggests. There it is the chance that two random items
 * share a cluster, so such merges are explored among a few large clusters and ignored among a million small ones.
 *
 * <p>A rival's question is a pair on which it and the clustering differ, unobserved if possible. The scores order the
 * questions; they are not calibrated probabilities.
 */
public final class Questions {
    /** The log-odds of a typical vote: those of an observer who is wrong about one time in eight. */
    private static final double CONFIDENCE = 2;

    /** The items tried on each side of a doubt in search of a pair to ask about. */
    private static final int DELEGATES = 32;

    private static final int STRANGERS = 256;
    private static final double NEGLIGIBLE = 1e-12;

    private final ClusteredGraph graph;
    private final double unit;
    private final Predicate<Link> askable;
    private final int[] largest;
    private final double strangerPrior;

    /**
     * Prepares for one state of the graph.
     *
     * @param clusters every cluster
     * @param unit the magnitude of a typical pair's weight, above 0
     * @param askable the pairs that may be asked about; constraints never are
     */
    public Questions(ClusteredGraph graph, int[] clusters, double unit, Predicate<Link> askable) {
        this.graph = graph;
        this.unit = unit;
        this.askable = askable;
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
                .limit(STRANGERS)
                .mapToInt(key -> (int) key)
                .toArray();
        strangerPrior = squares / Math.max(1, items * items);
    }

    /** The questions that these clusters raise, best first, each pair once. */
    public List<Question> ranked(int[] clusters) {
        List<Question> questions = new ArrayList<>();
        for (int cluster : clusters) {
            questions.addAll(about(cluster));
        }
        questions.sort(Comparator.comparingDouble(Question::score).reversed());
        Set<Link> seen = new HashSet<>();
        questions.removeIf(question -> !seen.add(Link.of(question.a(), question.b())));
        return questions;
    }

    /** The questions that one cluster raises, in time about linear in its members' pairs. */
    public List<Question> about(int cluster) {
        Ties ties = new Ties(graph, cluster, unit);
        int size = ties.members.length;
        int[] firmest = ties.firmestFirst(IntStream.range(0, size));
        List<Question> questions = new ArrayList<>();
        for (int member = 0; member < size; member++) {
            double score = chance(1, ties.support[member] - ties.rival[member]) * (size - 1);
            ask(questions, new int[] {ties.members[member]}, firmest, Doubt.MEMBERSHIP, score);
        }
        if (size >= 4) {
            Cut cut = Cut.weakest(ties);
            int[] first = ties.firmestFirst(Arrays.stream(cut.order(), 0, cut.prefix()));
            int[] second = ties.firmestFirst(Arrays.stream(cut.order(), cut.prefix(), size));
            ask(questions, first, second, Doubt.SPLIT, cut.score());
        }
        askAboutMerge(questions, cluster, ties, firmest);
        return questions;
    }

    static double chance(double prior, double margin) {
        return 1 / (1 + Math.exp(CONFIDENCE * margin) / prior);
    }

    /** One merge at a time: once it is confirmed, questions about the others would have been wasted. */
    private void askAboutMerge(List<Question> questions, int cluster, Ties ties, int[] firmest) {
        record Merge(int other, double score) {}
        List<Merge> merges = new ArrayList<>();
        for (Map.Entry<Integer, Ties.Border> entry : ties.borders.entrySet()) {
            Ties.Border border = entry.getValue();
            double chance = chance(border.anySimilar ? 1 : strangerPrior, -border.net);
            merges.add(new Merge(entry.getKey(), chance * firmest.length * graph.size(entry.getKey())));
        }
        Arrays.stream(largest)
                .filter(other -> other != cluster && !ties.borders.containsKey(other))
                .findFirst()
                .ifPresent(other ->
                        merges.add(new Merge(other, chance(strangerPrior, 0) * firmest.length * graph.size(other))));
        merges.sort(Comparator.comparingDouble(Merge::score).reversed().thenComparingInt(Merge::other));
        for (Merge merge : merges) {
            if (ask(questions, firmest, graph.members(merge.other()), Doubt.MERGE, merge.score())) {
                return;
            }
        }
    }

    private boolean ask(List<Question> questions, int[] first, int[] second, Doubt doubt, double score) {
        Question question = score > NEGLIGIBLE ? pick(first, second, doubt, score) : null;
        return question != null && questions.add(question);
    }

    /** The first unobserved pair between the two sides, else the lightest. */
    private @Nullable Question pick(int[] first, int[] second, Doubt doubt, double score) {
        Question best = null;
        double lightest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < Math.min(first.length, DELEGATES) && lightest > 0; i++) {
            for (int j = 0; j < Math.min(second.length, DELEGATES) && lightest > 0; j++) {
                if (first[i] == second[j]) {
                    continue;
                }
                double magnitude = Math.abs(graph.weight(first[i], second[j]));
                if (magnitude < lightest && askable.test(Link.of(first[i], second[j]))) {
                    lightest = magnitude;
                    best = new Question(first[i], second[j], doubt, score);
                }
            }
        }
        return best;
    }
}
