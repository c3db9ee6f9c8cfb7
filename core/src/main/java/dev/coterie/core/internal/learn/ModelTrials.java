package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.OptionalDouble;

/** Tries models out on one graph. Not thread safe. */
final class ModelTrials {
    /** In nats for each vote. Only distinct blocks of observed pairs give so much: a sign holds at most 0.69. */
    private static final double DECISIVE_SCORE = 0.7;

    final VoteGraph votes;
    final TrustedAnswers answers;
    final OptionalDouble givenPenalty;
    final QuickSearch search;

    private final double lengthAlone;

    /** The graph of the latest weights, since most trials differ only in their penalty. */
    private SignedGraph weighed;

    private EvidenceModel weighedBy = EvidenceModel.AS_GIVEN;

    ModelTrials(VoteGraph votes, TrustedAnswers answers, OptionalDouble givenPenalty, QuickSearch search) {
        this.givenPenalty = givenPenalty;
        this.votes = votes;
        this.answers = answers;
        this.search = search;
        lengthAlone = DescriptionLength.of(counts(Labels.singletons(votes.items())));
        weighed = votes.weighRoughly(weighedBy);
    }

    SignedGraph graph(EvidenceModel model) {
        if (!model.withUnobservedPenalty(0).equals(weighedBy)) {
            weighedBy = model.withUnobservedPenalty(0);
            weighed = votes.weighRoughly(weighedBy);
        }
        return weighed.withPenalty(model.unobservedPenalty());
    }

    Fit fit(EvidenceModel model) {
        return fit(model, Labels.singletons(votes.items()));
    }

    Fit fit(EvidenceModel model, int[] start) {
        int[] labels = search.improve(answers.imposeOn(graph(model)), votes.sources(), start);
        return new Fit(model, labels, lengthAlone - DescriptionLength.of(counts(labels)));
    }

    /** Whether the clustering says more about the votes than it takes to describe, leaving aside which pairs have any. */
    boolean votesAloneSupport(Fit fit) {
        ClusteringCounts clustered = counts(fit.labels());
        return DescriptionLength.ofClusters(clustered) + DescriptionLength.ofVotes(clustered)
                < DescriptionLength.ofVotes(counts(Labels.singletons(votes.items())));
    }

    /** Whether the fit explains so much that a search for a different kind of clustering would be wasted. */
    boolean isDecisive(Fit fit) {
        return fit.score() > DECISIVE_SCORE * votes.count();
    }

    ClusteringCounts counts(int[] labels) {
        return new ClusteringCounts(votes, labels);
    }

    /** The mean magnitude of the graph's weights of one sign, or 0 if it has none. */
    static double meanWeight(SignedGraph graph, int sign) {
        double sum = 0;
        long count = 0;
        for (double weight : graph.weights()) {
            sum += Math.max(0, sign * weight);
            count += sign * weight > 0 ? 1 : 0;
        }
        return sum / Math.max(1, count);
    }
}
