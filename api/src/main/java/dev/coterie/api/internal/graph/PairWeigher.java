package dev.coterie.api.internal.graph;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.ObserverWeights;
import dev.coterie.protocol.internal.solution.SummaryModel;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Weighs a pair's votes as the worker did for the last version: by that version's model, or else as they were given. */
final class PairWeigher {
    private final VoteLists votes;
    private final NameHandles observers;
    private @Nullable SummaryModel stored;

    /** Null while votes count as they were given. */
    private @Nullable EvidenceModel model;

    PairWeigher(VoteLists votes, NameHandles observers) {
        this.votes = votes;
        this.observers = observers;
    }

    /** Returns whether any weight may have changed. */
    boolean setModel(@Nullable SummaryModel value) {
        if (Objects.equals(value, stored)) {
            return false;
        }
        EvidenceModel before = model;
        stored = value;
        model = value == null ? null : reweighing(value);
        return !Objects.equals(before, model);
    }

    /** The pair's weight: its constraint if it has one, a cannot-link first, and otherwise that of its votes. */
    double total(int list) {
        boolean mustLink = false;
        for (int vote = list; vote != VoteLists.END; vote = votes.next(vote)) {
            if (votes.weight(vote) == Double.NEGATIVE_INFINITY) {
                return Double.NEGATIVE_INFINITY;
            }
            mustLink |= votes.weight(vote) == Double.POSITIVE_INFINITY;
        }
        return mustLink ? Double.POSITIVE_INFINITY : withoutConstraints(list);
    }

    double withoutConstraints(int list) {
        if (model == null && votes.next(list) == VoteLists.END) {
            return Double.isFinite(votes.weight(list)) ? votes.weight(list) + 0.0 : 0;
        }
        BigDecimal sum = null;
        for (int vote = list; vote != VoteLists.END; vote = votes.next(vote)) {
            double weight = votes.weight(vote);
            if (weight != 0 && Double.isFinite(weight)) {
                BigDecimal term = model == null
                        ? Decimals.of(weight)
                        : model.weight(observers.name(votes.observer(vote)), weight);
                sum = sum == null ? term : sum.add(term);
            }
        }
        return sum == null ? 0 : model == null ? sum.doubleValue() : model.pairWeight(sum, false);
    }

    private static @Nullable EvidenceModel reweighing(SummaryModel value) {
        Map<String, ObserverWeights> own = new HashMap<>();
        value.observers().forEach((name, factors) -> own.put(name, weights(factors)));
        EvidenceModel weights = new EvidenceModel(0, value.offset(), value.sourceOffset(), weights(value.usual()), own);
        return weights.reweighs() ? weights : null;
    }

    private static ObserverWeights weights(SummaryModel.Factors factors) {
        return new ObserverWeights(factors.similar(), factors.dissimilar());
    }
}
