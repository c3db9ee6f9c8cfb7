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

    /** How many of the largest clusters are candidates for a merge without evidence. */
    private static final int STRANGERS = 256;

    private final ClusteredGraph graph;
    private final double unit;
    private final int[] largest;
    private final double strangerPrior;

    /**
     * Prepares for one state of the graph.
     *
     * @param clusters every cluster
     * @param unit the magnitude of a typical pair's weight, above 0
     */
    public Questions(ClusteredGraph graph, int[] clusters, double unit) {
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
                .limit(STRANGERS)
                .mapToInt(key -> (int) key)
                .toArray();
        strangerPrior = squares / Math.max(1, items * items);
    }

    /** The questions that these clusters raise, best first, each pair once. Only askable pairs, and no constraints. */
    public List<Question> ranked(int[] clusters, Predicate<Link> askable) {
        List<Question> questions = new ArrayList<>();
        Picker picker = new Picker(graph, askable, questions);
        for (int cluster : clusters) {
            examine(cluster, picker);
        }
        questions.sort(Comparator.comparingDouble(Question::score).reversed());
        Set<Link> seen = new HashSet<>();
        questions.removeIf(question -> !seen.add(Link.of(question.a(), question.b())));
        return questions;
    }

    /** Takes time about linear in the members' pairs. */
    private void examine(int cluster, Picker picker) {
        Ties ties = new Ties(graph, cluster, unit);
        int size = ties.members.length;
        int[] firmest = ties.firmestFirst(IntStream.range(0, size));
        for (int member = 0; member < size; member++) {
            double score = chance(1, ties.support[member] - ties.rival[member]) * (size - 1);
            picker.ask(new int[] {ties.members[member]}, firmest, Doubt.MEMBERSHIP, score);
        }
        if (size >= 4) {
            Cut cut = Cut.weakest(ties);
            int[] first = ties.firmestFirst(Arrays.stream(cut.order(), 0, cut.prefix()));
            int[] second = ties.firmestFirst(Arrays.stream(cut.order(), cut.prefix(), size));
            picker.ask(first, second, Doubt.SPLIT, cut.score());
        }
        askAboutMerge(picker, cluster, ties, firmest);
    }

    static double chance(double prior, double margin) {
        return 1 / (1 + Math.exp(CONFIDENCE * margin) / prior);
    }

    /** One merge at a time: once it is confirmed, questions about the others would have been wasted. */
    private void askAboutMerge(Picker picker, int cluster, Ties ties, int[] firmest) {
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
            if (picker.ask(firmest, graph.members(merge.other()), Doubt.MERGE, merge.score())) {
                return;
            }
        }
    }
}
