package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.SignedGraph;
import java.util.Arrays;

/**
 * Estimates the offset between duplicate-free sources.
 *
 * <p>A score for a pair already allows for the chance that either item's mate is another. The rule of one item for each
 * source allows for that a second time. If a share f of the items have their mate in such a source, then knowing that
 * an item has no other raises the odds of its pair by 1 / (1 - f), and the offset gives that back.
 */
final class SourceOffsetEstimator {
    private static final int MOST_ROUNDS = 6;

    private SourceOffsetEstimator() {}

    /** An offset finds more mates, which raises the estimate, so this repeats until it stands. */
    static Fit refit(ModelTrials trials, Fit start) {
        Fit fit = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            EvidenceModel model = estimate(trials, fit);
            if (model.equals(fit.model())) {
                break;
            }
            fit = trials.fit(model);
        }
        return fit;
    }

    private static EvidenceModel estimate(ModelTrials trials, Fit fit) {
        int[] sources = trials.votes.sources();
        if (Arrays.stream(sources).allMatch(source -> source == VoteGraph.NO_SOURCE)) {
            return fit.model();
        }
        EvidenceModel model = fit.model().withSourceOffset(0);
        SignedGraph graph = trials.graph(model);
        double offset =
                logOdds(graph, sources, fit.labels()) / natsPerWeight(graph, fit.labels(), trials.votes.areVerdicts());
        // Beyond the typical dissimilar pair, every item would find some mate and the estimate would feed itself.
        return model.withSourceOffset(EvidenceModel.rounded(Math.min(offset, ModelTrials.meanWeight(graph, -1))));
    }

    /** The mean, over the pairs between sources, of -ln(1 - f) for each of their duplicate-free ends. */
    private static double logOdds(SignedGraph graph, int[] sources, int[] labels) {
        int count = Arrays.stream(sources).max().orElse(0) + 1;
        int[] lastSeeker = VoteGraph.filled(count, -1);
        long[] seekers = new long[count];
        long[] mates = new long[count];
        long[] candidates = new long[count];
        double pairs = 0;
        for (int u = 0; u < graph.items(); u++) {
            for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                int v = graph.neighbour(slot);
                int source = sources[v];
                pairs += source != sources[u] ? 0.5 : 0;
                if (source != sources[u] && source != VoteGraph.NO_SOURCE) {
                    candidates[source]++;
                    seekers[source] += lastSeeker[source] == u ? 0 : 1;
                    lastSeeker[source] = u;
                    mates[source] += labels[u] == labels[v] ? 1 : 0;
                }
            }
        }
        double sum = 0;
        for (int source = 0; source < count; source++) {
            sum -= candidates[source]
                    * StrictMath.log1p(-Math.min(mates[source], seekers[source]) / (seekers[source] + 1.0));
        }
        return sum / Math.max(1, pairs);
    }

    /**
     * The slope of the log-odds between the mean similar and the mean dissimilar pair. Scores are taken to be at least
     * log-odds, as they are when they come from probabilities.
     */
    private static double natsPerWeight(SignedGraph graph, int[] labels, boolean verdicts) {
        VoteCounts pairs = new VoteCounts();
        for (int u = 0; u < graph.items(); u++) {
            for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
                pairs.add(graph.weight(slot), labels[u] == labels[graph.neighbour(slot)]);
            }
        }
        VoteCounts.Rates rates = pairs.rates(VoteCounts.Rates.EVEN, 2);
        double slope = (rates.similarEvidence() + rates.dissimilarEvidence())
                / (pairs.meanSimilar(1) + pairs.meanDissimilar(1));
        return slope >= 1 || (verdicts && slope > 0) ? slope : 1;
    }
}
