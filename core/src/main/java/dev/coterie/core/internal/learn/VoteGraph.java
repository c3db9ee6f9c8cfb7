package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.SourceRule;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * A graph's votes, kept apart by observer, in compressed rows. The arrays are read only.
 *
 * <p>A vote is in the rows of both its items. A row is sorted by neighbour and then by observer, and has at most one
 * vote for each, which is not 0.
 *
 * @param observers the names of those who have a vote, sorted. The anonymous observer's is empty
 * @param observerOf by slot, an index into {@code observers}
 * @param sources for each item, the number of its source if that is duplicate-free, or else {@link #NO_SOURCE}
 */
public record VoteGraph(
        String[] observers, int[] offsets, int[] neighbours, int[] observerOf, double[] weights, int[] sources) {
    public static final int NO_SOURCE = SourceRule.FREE;

    /** One anonymous vote for each pair. Shares the graph's arrays. */
    public static VoteGraph anonymous(SignedGraph graph) {
        return new VoteGraph(
                graph.pairs() == 0 ? new String[0] : new String[] {""},
                graph.offsets(),
                graph.neighbours(),
                new int[graph.neighbours().length],
                graph.weights(),
                filled(graph.items(), NO_SOURCE));
    }

    static int[] filled(int length, int value) {
        int[] values = new int[length];
        Arrays.fill(values, value);
        return values;
    }

    public VoteGraph withSources(int[] newSources) {
        return new VoteGraph(observers, offsets, neighbours, observerOf, weights, newSources);
    }

    public VoteGraph under(SourceRule rule) {
        return withSources(rule.sourcesOfAll(items()));
    }

    public int items() {
        return sources.length;
    }

    int count() {
        return weights.length / 2;
    }

    /** Whether the votes are whole numbers, and so verdicts or counts of verdicts, and not scores. */
    boolean areVerdicts() {
        return Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight));
    }

    /** The graph of the model's exact weights, without its penalty. */
    public SignedGraph weigh(EvidenceModel model) {
        return weigh((from, to, betweenSources) -> {
            BigDecimal sum = BigDecimal.ZERO;
            for (int slot = from; slot < to; slot++) {
                sum = sum.add(model.weight(observers[observerOf[slot]], weights[slot]));
            }
            return model.pairWeight(sum, betweenSources);
        });
    }

    /** The model's graph in floating point, which is quicker, and good enough to try a model out. */
    SignedGraph weighRoughly(EvidenceModel model) {
        ObserverWeights[] factors = factors(model);
        return weigh((from, to, betweenSources) -> {
                    double sum = model.offset() + (betweenSources ? model.sourceOffset() : 0);
                    double magnitude = Math.abs(sum);
                    for (int slot = from; slot < to; slot++) {
                        double term = weights[slot] * factors[observerOf[slot]].factor(weights[slot]);
                        sum += term;
                        magnitude += Math.abs(term);
                    }
                    // Votes that cancel as decimals leave the pair unobserved here too.
                    return Math.abs(sum) <= 1e-14 * magnitude ? 0 : sum;
                })
                .withPenalty(model.unobservedPenalty());
    }

    ObserverWeights[] factors(EvidenceModel model) {
        return Arrays.stream(observers).map(model::weightsOf).toArray(ObserverWeights[]::new);
    }

    private SignedGraph weigh(PairWeigher weigher) {
        int[] starts = new int[items() + 1];
        int[] others = new int[neighbours.length];
        double[] sums = new double[neighbours.length];
        // Each pair is weighed in the row of its first item. This is where the second finds it.
        int[] mirror = new int[items()];
        int count = 0;
        for (int u = 0; u < items(); u++) {
            mirror[u] = count;
            for (int from = offsets[u], to; from < offsets[u + 1]; from = to) {
                to = endOfPair(u, from);
                int v = neighbours[from];
                double sum = 0;
                if (v > u) {
                    sum = weigher.weigh(from, to, sources[u] != sources[v]);
                } else if (mirror[v] < starts[v + 1] && others[mirror[v]] == u) {
                    sum = sums[mirror[v]++];
                    mirror[u]++;
                }
                if (sum != 0) {
                    others[count] = v;
                    sums[count++] = sum;
                }
            }
            starts[u + 1] = count;
        }
        return count == others.length
                ? new SignedGraph(starts, others, sums, filled(items(), 1), 0)
                : new SignedGraph(
                        starts, Arrays.copyOf(others, count), Arrays.copyOf(sums, count), filled(items(), 1), 0);
    }

    /** One past the last slot of the pair that begins at a slot of the item's row. */
    int endOfPair(int item, int from) {
        int to = from + 1;
        while (to < offsets[item + 1] && neighbours[to] == neighbours[from]) {
            to++;
        }
        return to;
    }

    private interface PairWeigher {
        double weigh(int from, int to, boolean betweenSources);
    }
}
