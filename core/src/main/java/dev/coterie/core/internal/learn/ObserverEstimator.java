package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.learn.VoteCounts.Rates;
import java.util.HashMap;
import java.util.Map;

/**
 * Estimates the observers' weights from a clustering.
 *
 * <p>A vote is worth the log-likelihood ratio of its sign, plus its share of the odds that an observed pair is inside a
 * cluster at all. The factors are scaled so that the common similar vote keeps the weight that it was given.
 */
final class ObserverEstimator {
    /** A clustering agrees with the votes that made it, and so overstates how much one sign outweighs the other. */
    static final double LARGEST_RATIO = 4;

    /** How many of an observer's votes on answered pairs it takes to count as much as all that the clustering says. */
    private static final double CLUSTERING_PRIOR = 20;

    private ObserverEstimator() {}

    /** @param leastRatio the least that the common dissimilar vote may weigh, beside the similar one */
    static EvidenceModel estimate(ModelTrials trials, EvidenceModel model, int[] labels, double leastRatio) {
        ClusteringCounts counts = trials.counts(labels);
        // With one observer there is no second opinion on a pair, and the clustering is all that there is to go by.
        int count = counts.byObserver.length;
        VoteCounts[] expected = count > 1
                ? DawidSkene.expectedCounts(
                        trials.votes, model, labels, trials.graph(model).meanMagnitude())
                : new VoteCounts[] {counts.all};
        VoteCounts all = expected[expected.length - 1];
        Rates common = all.rates(Rates.EVEN, 2);
        double yes = common.similarEvidence();
        double no = common.dissimilarEvidence();
        if (all.similar() == 0 || all.dissimilar() == 0 || counts.observedInside == 0 || yes <= 0) {
            return model;
        }
        double least = (no - LARGEST_RATIO * yes) / (1 + LARGEST_RATIO);
        double most = (no - leastRatio * yes) / (1 + leastRatio);
        // A score already says how a yes compares with a no. A verdict does not.
        double prior =
                trials.votes.areVerdicts() ? Math.max(least, Math.min(most, priorOddsPerVote(counts))) : (no - yes) / 2;
        double unit = yes + prior;
        ObserverWeights usual = new ObserverWeights(1, EvidenceModel.rounded((no - prior) / unit));

        Map<String, ObserverWeights> observers = new HashMap<>();
        VoteCounts[] answered = trials.answers.countVotes(trials.votes);
        double meanSimilar = all.meanSimilar(1);
        double meanDissimilar = all.meanDissimilar(1);
        for (int observer = 0; count > 1 && observer < count; observer++) {
            VoteCounts own = expected[observer];
            Rates rates =
                    answered[observer].rates(own.rates(common, ClusteringCounts.OBSERVER_PRIOR), CLUSTERING_PRIOR);
            // An observer who writes larger numbers is not more reliable for it.
            double similar = (rates.similarEvidence() + prior) * meanSimilar / own.meanSimilar(meanSimilar);
            double dissimilar =
                    (rates.dissimilarEvidence() - prior) * meanDissimilar / own.meanDissimilar(meanDissimilar);
            ObserverWeights weights = new ObserverWeights(
                    EvidenceModel.rounded(similar / unit), EvidenceModel.rounded(dissimilar / unit));
            if (!weights.equals(usual)) {
                observers.put(trials.votes.observers()[observer], weights);
            }
        }
        return model.withWeights(usual, observers);
    }

    /** Being observed speaks for joining a pair, and the cost of naming the clusters' members speaks against it. */
    private static double priorOddsPerVote(ClusteringCounts counts) {
        double observed = StrictMath.log(counts.densityInside() / counts.densityAcross());
        double naming = DescriptionLength.ofClusters(counts) / counts.pairsInside;
        double votesPerPair =
                (counts.all.similar() + counts.all.dissimilar()) / (counts.observedInside + counts.observedAcross);
        return counts.observedAcross == 0 ? 0 : (observed - naming) / votesPerPair;
    }
}
