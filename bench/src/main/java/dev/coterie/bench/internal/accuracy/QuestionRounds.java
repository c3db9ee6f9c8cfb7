package dev.coterie.bench.internal.accuracy;

import dev.coterie.core.internal.explain.LabelledGraph;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.question.QuestionRanking;
import dev.coterie.core.internal.solve.SolveSettings;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Answers the top-ranked questions from the truth, as constraints, and learns and solves again after each round. */
final class QuestionRounds {
    private QuestionRounds() {}

    static LearnedSolve answer(
            LabelledFile file, LearnedSolve first, int rounds, int perRound, SolveSettings settings) {
        SortedSet<Link> mustLinks = new TreeSet<>();
        SortedSet<Link> cannotLinks = new TreeSet<>();
        LearnedSolve solved = first;
        for (int round = 0; round < rounds; round++) {
            Evidence weighed = solved.problem().evidence();
            int[] clusters = Labels.singletons(Labels.count(solved.labels()));
            new QuestionRanking(
                            LabelledGraph.of(weighed, solved.labels()),
                            clusters,
                            weighed.graph().meanMagnitude())
                            .ranked(
                                    clusters,
                                    pair -> !mustLinks.contains(pair)
                                            && !cannotLinks.contains(pair)
                                            && !weighed.rule().separates(pair))
                            .stream()
                            .limit(perRound)
                            .map(question -> Link.of(question.a(), question.b()))
                            .forEach(
                                    pair -> (file.truth()[pair.a()] == file.truth()[pair.b()] ? mustLinks : cannotLinks)
                                            .add(pair));
            Evidence answered = new Evidence(
                    weighed.ids(),
                    file.evidence().graph(),
                    List.copyOf(mustLinks),
                    List.copyOf(cannotLinks),
                    weighed.rule());
            solved = LearnedSolve.of(answered, file.votes(), settings);
        }
        return solved;
    }
}
