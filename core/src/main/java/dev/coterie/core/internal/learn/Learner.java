package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.run.Deadline;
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

    /** The nats for each vote that the score must gain, without answers, for "no" to count less than "yes". */
    private static final double DISCOUNT_GAIN = 0.05;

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
                        ? ObserverEstimator.estimate(trials, start, present.labels(), 1)
                        : start));
        double before = model.sourceOffset();
        double after = next.model().sourceOffset();
        boolean sourcesMoved = Math.abs(after - before) > Math.max(before, after) / 3;
        return compare(next, present) >= (sourcesMoved ? 0 : 1) ? Optional.of(next) : Optional.empty();
    }

    private Fit learnFrom(Fit start) {
        return AnswerValidation.adjust(trials, withObservers(withSourceOffset(start)), givenPenalty.isPresent());
    }

    /** Several observers are weighed unless that is clearly worse. One alone is taken as given unless that is. */
    private Fit withObservers(Fit start) {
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
        Fit repriced = withPenalty(challenger.model());
        Fit next = challenger.clearlyBetterThan(repriced) ? challenger : repriced;
        // The holder may only have been less lucky in the search.
        Fit retried = trials.fit(holder.model(), next.labels());
        Fit held = retried.score() > holder.score() ? retried : holder;
        return compare(next, held) >= (evenIfEqual ? 0 : 1) ? next : held;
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
            fit = withSourceOffset(trials.fit(model, last.labels()));
            if (last.clearlyBetterThan(fit) && fit.score() > 0) {
                // The new weights have outgrown the penalty.
                fit = withPenalty(fit.model());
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
                .withUnobservedPenalty(givenPenalty.orElse(0));
        Fit other = ratio < 1 ? trials.fit(model, start.labels()) : trials.fit(model);
        return other.clearlyBetterThan(start) && trials.votesAloneSupport(other)
                ? List.of(start, other)
                : List.of(start);
    }

    /** 1 if the first is clearly better, -1 if the second is, and otherwise 0. The answers decide before the score. */
    private int compare(Fit first, Fit second) {
        double preference = AnswerValidation.preference(trials, first, second);
        if (Math.abs(preference) > AnswerValidation.SIGNIFICANCE) {
            return preference > 0 ? 1 : -1;
        }
        return first.clearlyBetterThan(second) ? 1 : second.clearlyBetterThan(first) ? -1 : 0;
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
