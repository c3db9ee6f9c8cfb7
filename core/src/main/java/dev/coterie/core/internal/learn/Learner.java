package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.run.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    private static final int MOST_ROUNDS = 6;

    private final ModelTrials trials;
    private final OptionalDouble givenPenalty;

    /** A penalty that is given is kept. */
    public Learner(
            VoteGraph votes,
            List<Link> mustLinks,
            List<Link> cannotLinks,
            OptionalDouble givenPenalty,
            QuickSearch search) {
        this.trials = new ModelTrials(votes, new TrustedAnswers(votes.items(), mustLinks, cannotLinks), search);
        this.givenPenalty = givenPenalty;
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
        return learnFrom(withPenalty(EvidenceModel.AS_GIVEN));
    }

    /**
     * Learns on from a model that is in use, and returns a new one only if it is clearly better: by the answers, or,
     * where they do not tell, by the score or by a large change of the offset between sources.
     *
     * @param labels the present clustering. A negative label is an item alone
     */
    public Optional<Fit> improve(EvidenceModel model, int[] labels) {
        Fit present = trials.fit(model.withUnobservedPenalty(givenPenalty.orElse(model.unobservedPenalty())), labels);
        EvidenceModel start = model.withOffset(0);
        Fit next = learnFrom(withPenalty(
                trials.votes.observers().length > 1
                        ? ObserverEstimator.estimate(trials, start, present.labels())
                        : start));
        int byAnswers = AnswerValidation.compare(trials, next, present);
        double before = model.sourceOffset();
        double after = next.model().sourceOffset();
        boolean sourcesMoved = Math.abs(after - before) > Math.max(before, after) / 3;
        return byAnswers > 0 || (byAnswers == 0 && (next.clearlyBetterThan(present) || sourcesMoved))
                ? Optional.of(next)
                : Optional.empty();
    }

    private Fit learnFrom(Fit start) {
        return AnswerValidation.adjust(trials, withObservers(withSourceOffset(start)), givenPenalty.isPresent());
    }

    /** Several observers are weighed unless that is clearly worse. One alone is taken as given unless that is. */
    private Fit withObservers(Fit start) {
        boolean several = trials.votes.observers().length > 1;
        Fit best = start;
        for (Fit origin : origins(start)) {
            Fit fit = alternate(origin, several);
            if (!fit.model().equals(start.model()) && (several || fit.clearlyBetterThan(best))) {
                Fit repriced = withPenalty(fit.model());
                fit = fit.clearlyBetterThan(repriced) ? fit : repriced;
                // The weights in use may only have been less lucky in the search.
                Fit retried = trials.fit(best.model(), fit.labels());
                best = retried.score() > best.score() ? retried : best;
                boolean onlyOtherIsAsGiven = several && best.model().equals(start.model());
                best = compare(fit, best) >= (onlyOtherIsAsGiven ? 0 : 1) ? fit : best;
            }
        }
        return best;
    }

    /** Estimates the weights from the clustering and the clustering from the weights, while that gains. */
    private Fit alternate(Fit origin, boolean several) {
        Fit fit = origin;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Fit last = fit;
            EvidenceModel model = ObserverEstimator.estimate(trials, last.model(), last.labels());
            if (model.equals(last.model())) {
                break;
            }
            fit = withSourceOffset(trials.fit(model, last.labels()));
            if (!fit.clearlyBetterThan(last) && (round > 0 || !several)) {
                break;
            }
        }
        return fit;
    }

    /**
     * Estimates from a clustering tend to confirm it. Where a hesitant "no" has cut all clusters to pieces, or an eager
     * "yes" has joined them all, only a start from the other side finds that out. The votes alone must bear it out:
     * with "no" discounted, the blocks of look-alikes that were picked for comparison would pass for clusters.
     */
    private List<Fit> origins(Fit start) {
        List<Fit> origins = new ArrayList<>(List.of(start));
        if (trials.votes.areVerdicts() && ModelTrials.meanWeight(trials.graph(start.model()), -1) > 0) {
            for (double ratio : new double[] {1 / ObserverEstimator.LARGEST_RATIO, ObserverEstimator.LARGEST_RATIO}) {
                EvidenceModel model = start.model()
                        .withWeights(new ObserverWeights(1, ratio), Map.of())
                        .withUnobservedPenalty(givenPenalty.orElse(0));
                Fit other = ratio < 1 ? trials.fit(model, start.labels()) : trials.fit(model);
                if (other.clearlyBetterThan(start) && trials.votesAloneSupport(other)) {
                    origins.add(other);
                }
            }
        }
        return origins;
    }

    /** 1 if the first is clearly better, -1 if the second is, and otherwise 0. The answers decide before the score. */
    private int compare(Fit first, Fit second) {
        int byAnswers = AnswerValidation.compare(trials, first, second);
        return byAnswers != 0
                ? byAnswers
                : first.clearlyBetterThan(second) ? 1 : second.clearlyBetterThan(first) ? -1 : 0;
    }

    private Fit withSourceOffset(Fit start) {
        Fit fit = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            EvidenceModel model = SourceOffsetEstimator.estimate(trials, fit);
            if (model.equals(fit.model())) {
                break;
            }
            fit = trials.fit(model);
        }
        return fit;
    }

    private Fit withPenalty(EvidenceModel model) {
        return givenPenalty.isPresent()
                ? trials.fit(model.withUnobservedPenalty(givenPenalty.getAsDouble()))
                : PenaltyEstimator.estimate(trials, model);
    }
}
