package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.run.Deadline;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;

/**
 * Learns the model of one graph. The same evidence and search give the same model. Not thread safe.
 *
 * <p>Items fall into clusters. A pair is observed more often inside a cluster than across two, and each observer says
 * "similar" at one rate inside and another across. The most probable clustering is then the one of least cost, with
 * log-likelihood ratios for weights and a penalty for each unobserved pair. Learning alternates between a quick
 * clustering and estimates from it, and keeps what shortens the {@link DescriptionLength}. Constraints are known
 * truth, and have the last word.
 */
public final class Learner {
    private final ModelTrials trials;

    /** A penalty that is given is kept. */
    public Learner(
            VoteGraph votes,
            List<Link> mustLinks,
            List<Link> cannotLinks,
            OptionalDouble givenPenalty,
            QuickSearch search) {
        this.trials =
                new ModelTrials(votes, new TrustedAnswers(votes.items(), mustLinks, cannotLinks), givenPenalty, search);
    }

    /** With the local search that the solver also starts from. If it is cancelled, the model is valid but poor. */
    public static Learner of(
            Evidence evidence, VoteGraph votes, OptionalDouble givenPenalty, long seed, BooleanSupplier cancelled) {
        return new Learner(
                votes,
                evidence.mustLinks(),
                evidence.cannotLinks(),
                givenPenalty,
                QuickSearch.local(seed, Deadline.never().orWhen(cancelled)));
    }

    public Fit learn() {
        return learnFrom(PenaltyEstimator.estimate(trials, EvidenceModel.AS_GIVEN));
    }

    /**
     * Learns on from a model that is in use, and returns a new one only if it is clearly better: by the answers, or,
     * where they do not tell, by the score or by a large change of the offset between sources.
     *
     * @param labels the present clustering. A negative label is an item alone
     */
    public Optional<Fit> improve(EvidenceModel model, int[] labels) {
        Fit present =
                trials.fit(model.withUnobservedPenalty(trials.givenPenalty.orElse(model.unobservedPenalty())), labels);
        EvidenceModel start = model.withOffset(0);
        Fit next = learnFrom(PenaltyEstimator.estimate(
                trials,
                trials.votes.observers().length > 1
                        ? ObserverEstimator.estimate(trials, start, present.labels(), 1)
                        : start));
        double before = model.sourceOffset();
        double after = next.model().sourceOffset();
        boolean sourcesMoved = Math.abs(after - before) > Math.max(before, after) / 3;
        return AnswerValidation.compare(trials, next, present) >= (sourcesMoved ? 0 : 1)
                ? Optional.of(next)
                : Optional.empty();
    }

    private Fit learnFrom(Fit start) {
        return AnswerValidation.adjust(
                trials, new WeightSearch(trials).from(SourceOffsetEstimator.refit(trials, start)));
    }
}
