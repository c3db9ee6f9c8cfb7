package dev.coterie.bench.internal.accuracy;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.Learner;
import dev.coterie.core.internal.learn.VoteGraph;
import dev.coterie.core.internal.learn.WeighedEvidence;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveSettings;
import java.util.OptionalDouble;

/** What {@code solve --learn} finds. */
record LearnedSolve(WeighedEvidence problem, int[] labels) {
    static LearnedSolve of(Evidence evidence, VoteGraph votes, SolveSettings settings) {
        EvidenceModel model = Learner.of(evidence, votes, OptionalDouble.empty(), settings.seed(), () -> false)
                .learn()
                .model();
        WeighedEvidence problem = WeighedEvidence.of(evidence, votes, model);
        return new LearnedSolve(
                problem,
                GraphSolver.solve(problem.evidence(), settings.withUnobservedPenalty(model.unobservedPenalty()))
                        .labels());
    }
}
