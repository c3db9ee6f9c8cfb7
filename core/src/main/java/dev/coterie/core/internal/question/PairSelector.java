package dev.coterie.core.internal.question;

import dev.coterie.core.internal.explain.ClusteredGraph;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.question.Question.Doubt;
import java.util.List;
import java.util.function.Predicate;

/** Turns a doubt about two groups of items into a question about one pair. */
record PairSelector(ClusteredGraph graph, Predicate<Link> askable, List<Question> questions) {
    /** The items tried on each side. */
    private static final int ITEMS_TRIED = 32;

    private static final double NEGLIGIBLE = 1e-12;

    /** Adds the first unobserved pair between the two sides, else the lightest, and says whether there was one. */
    boolean ask(int[] first, int[] second, Doubt doubt, double score) {
        if (score < NEGLIGIBLE) {
            return false;
        }
        Question best = null;
        double lightest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < Math.min(first.length, ITEMS_TRIED) && lightest > 0; i++) {
            for (int j = 0; j < Math.min(second.length, ITEMS_TRIED) && lightest > 0; j++) {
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
        return best != null && questions.add(best);
    }
}
