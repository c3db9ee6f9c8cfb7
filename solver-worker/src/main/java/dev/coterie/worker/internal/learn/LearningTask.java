package dev.coterie.worker.internal.learn;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.incremental.GraphSnapshot;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.Fit;
import dev.coterie.core.internal.learn.Learner;
import dev.coterie.core.internal.learn.ObserverWeights;
import dev.coterie.core.internal.learn.VoteList;
import dev.coterie.core.internal.solve.SolveSettings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * One run of learning, on a snapshot that any thread may read.
 *
 * @param afresh whether to take the model that a file of this evidence would get. Otherwise the present one stays
 *     unless another is clearly better
 */
record LearningTask(
        GraphSnapshot graph, ObserverVotes votes, EvidenceModel present, OptionalDouble givenPenalty, boolean afresh) {
    /** Every summary holds the model, and must fit into one record. Observers beyond these share their weights. */
    private static final int MOST_OBSERVERS = 2_000;

    private static final int MOST_NAME_CHARACTERS = 50_000;

    /** Half of a surrogate pair, which no observer's name can be. */
    private static final String OTHERS = String.valueOf(Character.MIN_HIGH_SURROGATE);

    private static final int BYTES_PER_VOTE = 200;
    private static final int BYTES_PER_ITEM = 200;

    /** About how much heap a run takes, with its snapshot. */
    static long bytes(long items, long votes) {
        return items * BYTES_PER_ITEM + votes * BYTES_PER_VOTE;
    }

    /** The model to use from now on, which is the present one if the run is cancelled. */
    EvidenceModel run(BooleanSupplier cancelled) {
        if (cancelled.getAsBoolean() || votes.votes() == 0) {
            return present;
        }
        // In the order of the ids, as a file's items are, so that the order of arrival makes no difference.
        GraphSnapshot sorted = graph.sorted();
        int[] items = sorted.items();
        int[] position = new int[Arrays.stream(items).max().orElse(0) + 1];
        for (int index = 0; index < items.length; index++) {
            position[items[index]] = index;
        }
        Set<String> named = busiestObservers();
        VoteList list = new VoteList();
        votes.forEachPair(pair -> votes.forEachVote(
                pair,
                (observer, weight) -> list.add(
                        position[ObserverVotes.first(pair)],
                        position[ObserverVotes.second(pair)],
                        named.contains(observer) ? observer : OTHERS,
                        weight)));
        Evidence constraints = sorted.constraints();
        Learner learner = Learner.of(
                constraints,
                list.toGraph(items.length),
                givenPenalty,
                SolveSettings.defaults().seed(),
                cancelled);
        EvidenceModel learned = afresh
                ? learner.learn().model()
                : learner.improve(present, sorted.labels()).map(Fit::model).orElse(present);
        return cancelled.getAsBoolean() ? present : learned.equals(present) ? present : naming(named, learned);
    }

    private Set<String> busiestObservers() {
        Map<String, Integer> counts = new HashMap<>();
        votes.forEachPair(
                pair -> votes.forEachVote(pair, (observer, weight) -> counts.merge(observer, 1, Integer::sum)));
        List<String> busiestFirst = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue(Comparator.reverseOrder())
                        .thenComparing(Map.Entry.comparingByKey()))
                .limit(MOST_OBSERVERS)
                .map(Map.Entry::getKey)
                .toList();
        Set<String> named = new HashSet<>();
        int characters = 0;
        for (String observer : busiestFirst) {
            characters += observer.length();
            if (characters <= MOST_NAME_CHARACTERS) {
                named.add(observer);
            }
        }
        return named;
    }

    /** Names only these observers, and gives all others the weights that they earned together. */
    private static EvidenceModel naming(Set<String> named, EvidenceModel model) {
        ObserverWeights usual = model.weightsOf(OTHERS);
        Map<String, ObserverWeights> own = named.stream()
                .filter(observer -> !model.weightsOf(observer).equals(usual))
                .collect(Collectors.toMap(observer -> observer, model::weightsOf));
        return new EvidenceModel(model.unobservedPenalty(), model.offset(), model.sourceOffset(), usual, own);
    }
}
