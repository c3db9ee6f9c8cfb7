package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.learn.VoteCounts.Rates;
import java.util.Arrays;

/**
 * The expected counts of each observer's votes inside and across clusters, by Dawid and Skene's EM.
 *
 * <p>Counting against the clustering itself would flatter an observer whose own votes made it. So whether a pair is
 * inside is left open. Its prior depends on its <em>context</em>: how strongly the two items' other pairs pull them
 * together, in a few grades, each with a rate that is estimated too.
 */
final class DawidSkene {
    private static final int ITERATIONS = 6;

    /** The grades of context on each side of "no pull". */
    private static final int GRADES = 2;

    private final VoteGraph votes;

    /** For each pair, its slots in the row of its second item, its grade, and the chance that it is inside. */
    private final int[] from;

    private final int[] to;
    private final int[] grades;
    private final double[] inside;
    private int pairs;

    private DawidSkene(VoteGraph votes, EvidenceModel model, int[] labels, double unit) {
        this.votes = votes;
        int most = votes.count();
        from = new int[most];
        to = new int[most];
        grades = new int[most];
        inside = new double[most];
        double[] pulls = pullsWithoutThePair(model, labels);
        int[] mirror = new int[votes.items()];
        for (int u = 0; u < votes.items(); u++) {
            int slot = votes.offsets()[u];
            for (; slot < votes.offsets()[u + 1] && votes.neighbours()[slot] < u; slot = to[pairs++]) {
                int v = votes.neighbours()[slot];
                from[pairs] = slot;
                to[pairs] = votes.endOfPair(u, slot);
                double pull = (pulls[slot] + pulls[mirror[v]]) / unit;
                mirror[v] += to[pairs] - slot;
                grades[pairs] = GRADES + (int) Math.max(-GRADES, Math.min(GRADES, Math.rint(pull)));
                inside[pairs] = labels[u] == labels[v] ? 1 : 0;
            }
            mirror[u] = slot;
        }
    }

    /** The counts by observer, and after them the counts of all. */
    static VoteCounts[] expectedCounts(VoteGraph votes, EvidenceModel model, int[] labels, double unit) {
        DawidSkene em = new DawidSkene(votes, model, labels, unit);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            em.update(em.counts());
        }
        return em.counts();
    }

    /** At each pair's first slot: the row's item's net weight to the other's cluster, less that to its best other one. */
    private double[] pullsWithoutThePair(EvidenceModel model, int[] labels) {
        ObserverWeights[] factors = votes.factors(model);
        int[] neighbours = votes.neighbours();
        double[] pulls = new double[neighbours.length];
        double[] byCluster = new double[labels.length];
        for (int u = 0; u < labels.length; u++) {
            int start = votes.offsets()[u];
            int end = votes.offsets()[u + 1];
            for (int slot = start, first = start; slot < end; slot++) {
                first = neighbours[slot] == neighbours[first] ? first : slot;
                double weight = votes.weights()[slot] * factors[votes.observerOf()[slot]].factor(votes.weights()[slot]);
                byCluster[labels[neighbours[slot]]] += weight;
                pulls[first] -= weight;
            }
            int best = -1;
            double most = 0;
            double second = 0;
            for (int slot = start; slot < end; slot++) {
                int cluster = labels[neighbours[slot]];
                if (cluster != best) {
                    second = Math.max(second, Math.min(most, byCluster[cluster]));
                    best = byCluster[cluster] > most ? cluster : best;
                    most = Math.max(most, byCluster[cluster]);
                }
            }
            for (int slot = start; slot < end; slot++) {
                int cluster = labels[neighbours[slot]];
                pulls[slot] += byCluster[cluster] - (cluster == best ? second : most);
            }
            for (int slot = start; slot < end; slot++) {
                byCluster[labels[neighbours[slot]]] = 0;
            }
        }
        return pulls;
    }

    private VoteCounts[] counts() {
        VoteCounts[] counts = new VoteCounts[votes.observers().length + 1];
        Arrays.setAll(counts, observer -> new VoteCounts());
        for (int pair = 0; pair < pairs; pair++) {
            for (int slot = from[pair]; slot < to[pair]; slot++) {
                counts[votes.observerOf()[slot]].add(votes.weights()[slot], inside[pair]);
                counts[counts.length - 1].add(votes.weights()[slot], inside[pair]);
            }
        }
        return counts;
    }

    private void update(VoteCounts[] counts) {
        Rates common = counts[counts.length - 1].rates(Rates.EVEN, 2);
        Rates[] rates = Arrays.stream(counts)
                .map(own -> own.rates(common, ClusteringCounts.OBSERVER_PRIOR))
                .toArray(Rates[]::new);
        double[] gradeInside = new double[2 * GRADES + 1];
        double[] gradeAcross = new double[2 * GRADES + 1];
        for (int pair = 0; pair < pairs; pair++) {
            gradeInside[grades[pair]] += inside[pair];
            gradeAcross[grades[pair]] += 1 - inside[pair];
        }
        for (int pair = 0; pair < pairs; pair++) {
            double odds = (gradeInside[grades[pair]] + 1) / (gradeAcross[grades[pair]] + 1);
            for (int slot = from[pair]; slot < to[pair]; slot++) {
                odds *= rates[votes.observerOf()[slot]].likelihoodRatio(votes.weights()[slot]);
            }
            inside[pair] = 1 - 1 / (1 + odds);
        }
    }
}
