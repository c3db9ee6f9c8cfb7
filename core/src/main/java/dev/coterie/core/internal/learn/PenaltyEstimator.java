package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the unobserved penalty for given weights.
 *
 * <p>A ladder of falling penalties finds the clustering that explains the evidence best, and the penalty is read off
 * that clustering. The model's own estimate would count each missing pair apart. Real pairs go missing in blocks, so it
 * would cut true clusters. Instead, all the missing pairs between two halves of a typical cluster count as one vote.
 */
final class PenaltyEstimator {
    private static final double STEP = 4;

    private final ModelTrials trials;
    private final EvidenceModel model;
    private final SignedGraph graph;
    private final double unit;
    private final List<Fit> ladder = new ArrayList<>();

    private PenaltyEstimator(ModelTrials trials, EvidenceModel model) {
        this.trials = trials;
        this.model = model;
        graph = trials.graph(model.withUnobservedPenalty(0));
        unit = ModelTrials.meanWeight(graph, 1);
    }

    static Fit estimate(ModelTrials trials, EvidenceModel model) {
        if (trials.givenPenalty.isPresent()) {
            return trials.fit(model.withUnobservedPenalty(trials.givenPenalty.getAsDouble()));
        }
        PenaltyEstimator estimator = new PenaltyEstimator(trials, model);
        Fit best = estimator.descend();
        return estimator.withoutIdlePenalty(estimator.atMost(estimator.penaltyFor(best.labels()), best));
    }

    /** Each rung starts from the last, whose clusters it mostly only merges. Returns the best. */
    private Fit descend() {
        int largest = Arrays.stream(Labels.members(Labels.components(graph)))
                .mapToInt(members -> members.length)
                .max()
                .orElse(1);
        double penalty = unit / STEP;
        Fit best = fit(penalty);
        ladder.add(best);
        for (int worse = 0; penalty > 0 && worse < (trials.isDecisive(best) ? 1 : 2); ) {
            // Below this, even a tree of similar pairs holds the largest possible cluster together.
            penalty = penalty * largest < unit ? 0 : penalty / STEP;
            Fit rung = fit(penalty);
            ladder.add(rung);
            best = rung.score() > best.score() ? rung : best;
            worse = best.score() > 0 && best.clearlyBetterThan(rung) ? worse + 1 : 0;
        }
        if (best.equals(ladder.get(0))) {
            // The top rung is the slowest, and only clusters of two or three need it.
            ladder.add(0, fit(unit));
            best = ladder.get(0).score() > best.score() ? ladder.get(0) : best;
        }
        return best;
    }

    private double penaltyFor(int[] labels) {
        ClusteringCounts counts = trials.counts(labels);
        double half = counts.typicalSize() / 2;
        double missing = unit * Math.max(0, counts.densityInside() - counts.densityAcross()) / (half * half);
        double weightAcross = 0;
        for (int u = 0; u < graph.items(); u++) {
            for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
                weightAcross += labels[u] == labels[graph.neighbour(slot)] ? 0 : graph.weight(slot);
            }
        }
        // False matches pull any two clusters together. Outweigh the most that chance gives any two.
        double pairs = counts.typicalSize() * counts.typicalSize();
        double falsePull = pairs * Math.max(0, weightAcross) / Math.max(1, counts.pairsAcross);
        double deviations = Math.sqrt(2 * StrictMath.log1p(counts.pairsAcross / pairs));
        return missing + (falsePull + deviations * Math.sqrt(falsePull * unit)) / pairs;
    }

    /** Where small dense clusters outnumber large sparse ones, their penalty would cut the others, and the score says so. */
    private Fit atMost(double penalty, Fit best) {
        Fit chosen = fit(penalty);
        for (Fit rung : ladder) {
            if (best.clearlyBetterThan(chosen) && penalty(rung) < penalty(chosen) && penalty(rung) >= penalty(best)) {
                chosen = rung;
            }
        }
        return chosen;
    }

    /** A penalty that holds nothing apart would only make proofs slower. */
    private Fit withoutIdlePenalty(Fit chosen) {
        int clusters = Labels.count(chosen.labels());
        if (penalty(chosen) == 0
                || ladder.stream()
                        .anyMatch(rung -> penalty(rung) < penalty(chosen)
                                && Labels.count(rung.labels()) < clusters
                                && trials.isDecisive(rung))) {
            return chosen;
        }
        Fit free = trials.fit(model.withUnobservedPenalty(0), chosen.labels());
        return Arrays.equals(free.labels(), chosen.labels()) ? free : chosen;
    }

    private Fit fit(double penalty) {
        EvidenceModel tried = model.withUnobservedPenalty(EvidenceModel.rounded(penalty));
        Fit above = null;
        for (Fit rung : ladder) {
            above = penalty(rung) >= tried.unobservedPenalty() ? rung : above;
        }
        return above == null ? trials.fit(tried) : trials.fit(tried, above.labels());
    }

    private static double penalty(Fit fit) {
        return fit.model().unobservedPenalty();
    }
}
