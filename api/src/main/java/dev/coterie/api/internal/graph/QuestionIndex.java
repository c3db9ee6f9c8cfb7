package dev.coterie.api.internal.graph;

import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.question.Question;
import dev.coterie.core.internal.question.QuestionRanking;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * Remembers each cluster's best score, so that a request examines only the clusters that have changed and those that
 * will make the list. A request does a bounded amount of work, and the next goes on where it stopped.
 */
public final class QuestionIndex {
    private static final int MOST_QUESTIONS = 1_000;
    private static final long WORK = 1_000_000;
    /** What examining an item costs, counted in pairs. */
    private static final int WORK_PER_ITEM = 8;

    /** The best questions, and whether every cluster had been examined. */
    public record Ranking(List<Question> questions, boolean complete) {}

    private final FloatArrayList scores = new FloatArrayList();
    private int resumeAt;

    synchronized Ranking rank(EvidenceGraph graph, Predicate<Link> askable) {
        int[] clusters = graph.clusters().handles().toArray();
        if (clusters.length == 0) {
            return new Ranking(List.of(), true);
        }
        scores.size(clusters[clusters.length - 1] + 1);
        QuestionRanking questions = new QuestionRanking(graph, clusters, graph.typicalWeight());
        rescore(graph, questions);
        List<Question> ranked = questions.ranked(mostDoubtful(graph, clusters), askable);
        return new Ranking(
                ranked.subList(0, Math.min(ranked.size(), MOST_QUESTIONS)),
                graph.changedClusters().isEmpty());
    }

    private void rescore(EvidenceGraph graph, QuestionRanking questions) {
        BitSet changed = graph.changedClusters();
        for (long work = 0; work < WORK && !changed.isEmpty(); ) {
            int ahead = changed.nextSetBit(resumeAt);
            int cluster = ahead >= 0 ? ahead : changed.nextSetBit(0);
            changed.clear(cluster);
            resumeAt = cluster;
            if (graph.clusters().inUse(cluster)) {
                List<Question> raised = questions.ranked(new int[] {cluster}, pair -> true);
                scores.set(cluster, raised.isEmpty() ? 0 : (float) raised.get(0).score());
                work += work(graph, cluster);
            }
        }
    }

    private int[] mostDoubtful(EvidenceGraph graph, int[] clusters) {
        // The bits of a float that is not negative sort as the float does.
        long[] byScore = Arrays.stream(clusters)
                .mapToLong(cluster -> (long) -Float.floatToIntBits(scores.getFloat(cluster)) << 32 | cluster)
                .sorted()
                .limit(MOST_QUESTIONS)
                .toArray();
        IntArrayList chosen = new IntArrayList();
        for (long work = 0; work < WORK && chosen.size() < byScore.length; ) {
            int cluster = (int) byScore[chosen.size()];
            chosen.add(cluster);
            work += work(graph, cluster);
        }
        return chosen.toIntArray();
    }

    private static long work(EvidenceGraph graph, int cluster) {
        return Arrays.stream(graph.members(cluster))
                .mapToLong(item -> WORK_PER_ITEM + graph.degree(item))
                .sum();
    }
}
