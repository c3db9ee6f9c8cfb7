package dev.coterie.worker.internal.learn;

import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.ObserverWeights;
import dev.coterie.protocol.internal.solution.SummaryModel;
import java.util.HashMap;
import java.util.Map;

/** Turns core's model into the one that a summary stores, and back. The two modules do not know each other. */
final class StoredModels {
    private StoredModels() {}

    static SummaryModel store(EvidenceModel model) {
        Map<String, SummaryModel.Factors> observers = new HashMap<>();
        model.observers().forEach((name, weights) -> observers.put(name, factors(weights)));
        return new SummaryModel(
                model.unobservedPenalty(),
                model.offset(),
                model.sourceOffset(),
                factors(model.defaultWeights()),
                observers);
    }

    static EvidenceModel restore(SummaryModel stored) {
        Map<String, ObserverWeights> observers = new HashMap<>();
        stored.observers().forEach((name, factors) -> observers.put(name, weights(factors)));
        return new EvidenceModel(
                stored.unobservedPenalty(), stored.offset(), stored.sourceOffset(), weights(stored.usual()), observers);
    }

    private static ObserverWeights weights(SummaryModel.Factors factors) {
        return new ObserverWeights(factors.similar(), factors.dissimilar());
    }

    private static SummaryModel.Factors factors(ObserverWeights weights) {
        return new SummaryModel.Factors(weights.similar(), weights.dissimilar());
    }
}
