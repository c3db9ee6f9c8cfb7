package dev.coterie.worker.internal.learn;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.incremental.IncrementalClustering;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the weights and the penalty of a clustering equal to what a model makes of the votes. Every change goes through
 * the clustering, which shifts its bounds by it.
 *
 * <p>Any graph may be told to learn later, so the votes behind each sum are kept. Until then, a pair whose only vote is
 * by the graph's first observer takes no room here, because its weight is that vote.
 */
final class PairWeights {
    private final IncrementalClustering clustering;
    private ObserverVotes votes = new ObserverVotes();
    private EvidenceModel model = EvidenceModel.AS_GIVEN;
    private boolean reweighs;
    private @Nullable String firstObserver;
    private boolean keepsAll;
    private boolean dropped;

    PairWeights(IncrementalClustering clustering) {
        this.clustering = clustering;
    }

    EvidenceModel model() {
        return model;
    }

    /** All the votes, once {@link #keepAll} has been called. */
    ObserverVotes votes() {
        return votes;
    }

    void set(int u, int v, GraphChange.Pair change) {
        if (u < 0 || v < 0) {
            return;
        }
        long pair = ObserverVotes.pair(u, v);
        if (dropped || (!keepsAll && isOnlyByFirstObserver(change.votes()))) {
            votes.remove(pair);
        } else {
            votes.set(pair, change.votes());
        }
        clustering.setWeight(u, v, reweighs ? weigh(pair) : Decimals.sum(change.weights()));
    }

    void keepAll() {
        String observer = firstObserver;
        if (!keepsAll && !dropped && observer != null) {
            clustering.forEachPair((u, v, weight) -> {
                long pair = ObserverVotes.pair(u, v);
                if (!votes.has(pair)) {
                    votes.set(pair, List.of(Vote.of(observer, weight)));
                }
            });
        }
        keepsAll = true;
    }

    /** Frees the votes for good. The model must be, and stay, no more than a penalty. */
    void dropVotes() {
        votes = new ObserverVotes();
        dropped = true;
    }

    boolean dropped() {
        return dropped;
    }

    /** A model that is more than a penalty needs {@link #keepAll} first, and takes a pass over all the votes. */
    void setModel(EvidenceModel value) {
        boolean sameWeights = value.withUnobservedPenalty(0).equals(model.withUnobservedPenalty(0));
        model = value;
        reweighs = value.reweighs();
        if (!sameWeights) {
            votes.forEachPair(
                    pair -> clustering.setWeight(ObserverVotes.first(pair), ObserverVotes.second(pair), weigh(pair)));
        }
        clustering.setPenalty(value.unobservedPenalty());
    }

    private boolean isOnlyByFirstObserver(List<Vote> cast) {
        for (Vote vote : cast) {
            if (vote.weight() != 0) {
                firstObserver = firstObserver == null ? vote.observer() : firstObserver;
                if (!vote.observer().equals(firstObserver)) {
                    return false;
                }
            }
        }
        return true;
    }

    private double weigh(long pair) {
        List<BigDecimal> terms = new ArrayList<>(2);
        votes.forEachVote(pair, (observer, weight) -> terms.add(model.weight(observer, weight)));
        return terms.stream()
                .reduce(BigDecimal::add)
                .map(sum -> model.pairWeight(sum, false))
                .orElse(0.0);
    }
}
