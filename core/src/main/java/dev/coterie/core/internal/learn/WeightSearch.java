package dev.coterie.core.internal.learn;

import java.util.List;
import java.util.Map;

/** Alternates between estimating the observers' weights and clustering under them, and decides which weights to keep. */
final class WeightSearch {
    private static final int MOST_ROUNDS = 6;

    /** The nats for each vote that the score must gain, without answers, for "no" to count less than "yes". */
    private static final double DISCOUNT_GAIN = 0.05;

    private final ModelTrials trials;

    WeightSearch(ModelTrials trials) {
        this.trials = trials;
    }

    /** Several observers are weighed unless that is clearly worse. One alone is taken as given unless that is. */
    Fit from(Fit start) {
        Fit fit = start;
        for (Fit origin : origins(start, ObserverEstimator.LARGEST_RATIO)) {
            boolean evenIfEqual =
                    trials.votes.observers().length > 1 && fit.model().equals(start.model());
            fit = challenge(fit, alternate(origin, 1), evenIfEqual);
        }
        return trials.votes.areVerdicts() ? withDiscountedNo(fit) : fit;
    }

    /**
     * Discounting "no" joins more. That mends clusters that hesitant observers have cut to pieces, but it also gains a
     * little by joining families of look-alikes, which the model cannot tell from entities. So it must gain a lot,
     * or have the answers lean its way.
     */
    private Fit withDiscountedNo(Fit start) {
        Fit fit = start;
        for (Fit origin : origins(start, 1 / ObserverEstimator.LARGEST_RATIO)) {
            fit = challenge(fit, alternate(origin, 1 / ObserverEstimator.LARGEST_RATIO), false);
        }
        if (fit.model().equals(start.model())) {
            return fit;
        }
        boolean gainsALot = fit.score() - start.score() > DISCOUNT_GAIN * trials.votes.count();
        double needed = gainsALot ? -AnswerValidation.SIGNIFICANCE : AnswerValidation.SIGNIFICANCE / 2;
        return AnswerValidation.preference(trials, fit, start) > needed ? fit : start;
    }

    /** Gives the challenger's weights a penalty of their own, and returns the better of the two. */
    private Fit challenge(Fit holder, Fit challenger, boolean evenIfEqual) {
        if (challenger.model().equals(holder.model())
                || !(evenIfEqual || challenger.clearlyBetterThan(holder) || holder.clearlyBetterThan(challenger))) {
            return holder;
        }
        Fit repriced = PenaltyEstimator.estimate(trials, challenger.model());
        Fit next = challenger.clearlyBetterThan(repriced) ? challenger : repriced;
        // The holder may only have been less lucky in the search.
        Fit retried = trials.fit(holder.model(), next.labels());
        Fit held = retried.score() > holder.score() ? retried : holder;
        return AnswerValidation.compare(trials, next, held) >= (evenIfEqual ? 0 : 1) ? next : held;
    }

    /** Estimates the weights from the clustering and the clustering from the weights, while that gains. */
    private Fit alternate(Fit origin, double leastRatio) {
        Fit fit = origin;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Fit last = fit;
            EvidenceModel model = ObserverEstimator.estimate(trials, last.model(), last.labels(), leastRatio);
            if (model.equals(last.model())) {
                break;
            }
            fit = SourceOffsetEstimator.refit(trials, trials.fit(model, last.labels()));
            if (last.clearlyBetterThan(fit) && fit.score() > 0) {
                // The new weights have outgrown the penalty.
                fit = PenaltyEstimator.estimate(trials, fit.model());
            }
            if (!fit.clearlyBetterThan(last) && (round > 0 || model.observers().isEmpty())) {
                break;
            }
        }
        return fit;
    }

    /**
     * Estimates from a clustering tend to confirm it, so they also start from the clustering under another ratio of "no"
     * to "yes". The votes alone must bear that one out, or the blocks that were picked for comparison would pass for clusters.
     */
    private List<Fit> origins(Fit start, double ratio) {
        if (trials.isDecisive(start)
                || !trials.votes.areVerdicts()
                || ModelTrials.meanWeight(trials.graph(start.model()), -1) == 0) {
            return List.of(start);
        }
        EvidenceModel model = start.model()
                .withWeights(new ObserverWeights(1, ratio), Map.of())
                .withUnobservedPenalty(trials.givenPenalty.orElse(0));
        Fit other = ratio < 1 ? trials.fit(model, start.labels()) : trials.fit(model);
        return other.clearlyBetterThan(start) && trials.votesAloneSupport(other)
                ? List.of(start, other)
                : List.of(start);
    }
}
