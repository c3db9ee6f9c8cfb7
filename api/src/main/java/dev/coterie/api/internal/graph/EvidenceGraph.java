package dev.coterie.api.internal.graph;

import dev.coterie.core.internal.explain.ClusteredGraph;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.solution.SummaryModel;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleMaps;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A graph's votes, and the cluster of each item. The overruled pairs and each observer's tally are kept up to date with
 * every change, at a cost in proportion to the change. An item has a handle while it has a vote or a cluster.
 */
public final class EvidenceGraph implements ClusteredGraph {
    private final NameHandles items = new NameHandles();
    private final ClusterMembership clusters = new ClusterMembership();
    private final PairMap rows = new PairMap();
    private final VoteLists votes = new VoteLists();
    private final NameHandles observers = new NameHandles();
    private final PairWeigher weigher = new PairWeigher(votes, observers);
    private final List<ObserverAgreement> tallies = new ArrayList<>();
    private final Long2DoubleMap overruled = new Long2DoubleOpenHashMap();
    private final BitSet changedClusters = new BitSet();
    private long weighedPairs;
    private double logMagnitudes;
    private long votedPairs;

    // A sum and what rounding took from it, so that a huge vote leaves no trace once it is taken back.
    private double magnitudes;
    private double roundedOff;

    public NameHandles items() {
        return items;
    }

    public NameHandles clusters() {
        return clusters.names;
    }

    @Override
    public int clusterOf(int item) {
        return clusters.of(item);
    }

    @Override
    public int size(int cluster) {
        return clusters.size(cluster);
    }

    @Override
    public int[] members(int cluster) {
        return clusters.members(cluster);
    }

    public int degree(int item) {
        return rows.degree(item);
    }

    @Override
    public double weight(int u, int v) {
        int list = rows.get(u, v);
        return list == PairMap.ABSENT ? 0 : weigher.total(list);
    }

    @Override
    public void forEachPair(int item, PairVisitor visitor) {
        for (int index = 0; index < rows.degree(item); index++) {
            double weight = weigher.total(rows.value(item, index));
            if (weight != 0) {
                visitor.visit(rows.other(item, index), weight);
            }
        }
    }

    /** What the pair's votes weigh under the model, whatever its constraints. */
    public double weightOfVotes(int u, int v) {
        int list = rows.get(u, v);
        return list == PairMap.ABSENT ? 0 : weigher.withoutConstraints(list);
    }

    /** The mean magnitude of the observed pairs' weights, or 1 if there are none. */
    public double meanMagnitude() {
        return votedPairs == 0 ? 1 : Math.max(Double.MIN_NORMAL, (magnitudes + roundedOff) / votedPairs);
    }

    /** The pair's votes and constraints, the most dissimilar first. */
    public List<Vote> votes(int u, int v) {
        List<Vote> result = new ArrayList<>();
        int list = rows.get(u, v);
        for (int vote = list == PairMap.ABSENT ? VoteLists.END : list; vote != VoteLists.END; vote = votes.next(vote)) {
            result.add(VoteWeights.vote(observers.name(votes.observer(vote)), votes.weight(vote)));
        }
        return result;
    }

    public boolean hasVoted(String observer, int u, int v) {
        int handle = observers.find(observer);
        int list = handle == NameHandles.ABSENT ? PairMap.ABSENT : rows.get(u, v);
        int vote = list == PairMap.ABSENT ? VoteLists.END : list;
        while (vote != VoteLists.END && votes.observer(vote) != handle) {
            vote = votes.next(vote);
        }
        return vote != VoteLists.END;
    }

    /** The weight of each overruled pair, keyed by {@link PairKeys#of}. */
    public Long2DoubleMap overruled() {
        return Long2DoubleMaps.unmodifiable(overruled);
    }

    public List<ObserverAgreement> tallies() {
        return tallies.stream().filter(tally -> tally.votes > 0).toList();
    }

    /** The geometric mean of the pairs' magnitudes, which a few huge weights cannot sway. */
    double typicalWeight() {
        return weighedPairs == 0 ? 1 : Math.exp(logMagnitudes / weighedPairs);
    }

    /** The clusters whose members or pairs have changed. Whoever has dealt with one clears its bit. */
    BitSet changedClusters() {
        return changedClusters;
    }

    /** Weighs the pairs by a version's model from now on. A change of weights takes a pass over all the votes. */
    void setModel(@Nullable SummaryModel model) {
        if (!weigher.setModel(model)) {
            return;
        }
        weighedPairs = 0;
        logMagnitudes = 0;
        votedPairs = 0;
        magnitudes = 0;
        roundedOff = 0;
        overruled.clear();
        clusters().handles().forEach(changedClusters::set);
        items.handles().forEach(item -> {
            for (int index = 0; index < rows.degree(item); index++) {
                if (item < rows.other(item, index)) {
                    weigh(rows.value(item, index), 1);
                    judgeWeight(item, rows.other(item, index), rows.value(item, index), 1);
                }
            }
        });
    }

    /** Replaces all of a pair's votes. */
    void setVotes(String a, String b, List<Vote> newVotes) {
        if (newVotes.isEmpty() && (items.find(a) == NameHandles.ABSENT || items.find(b) == NameHandles.ABSENT)) {
            return;
        }
        int u = items.intern(a);
        int v = items.intern(b);
        int list = rows.get(u, v);
        if (list != PairMap.ABSENT) {
            weigh(list, -1);
            judge(u, v, list, -1);
        }
        if (!newVotes.isEmpty()) {
            if (list == PairMap.ABSENT) {
                list = votes.create();
                rows.add(u, v, list);
            }
            fill(list, newVotes);
            weigh(list, 1);
            judge(u, v, list, 1);
        } else if (list != PairMap.ABSENT) {
            votes.release(list);
            rows.remove(u, v);
        }
        touch(u);
        touch(v);
    }

    /** Moves an item to a cluster, or with null out of every cluster. */
    void place(String id, @Nullable String cluster) {
        int item = items.intern(id);
        if (clusterOf(item) != UNPLACED) {
            touch(item);
            judgeAll(item, -1);
            clusters.unplace(item);
        }
        if (cluster != null) {
            clusters.place(item, cluster);
            judgeAll(item, 1);
        }
        touch(item);
    }

    private void fill(int list, List<Vote> newVotes) {
        // Ascending, which is the order in which a pair's votes are shown.
        Vote[] sorted = newVotes.toArray(new Vote[0]);
        Arrays.sort(sorted, Comparator.comparingDouble(VoteWeights::of));
        int[] handles = new int[sorted.length];
        double[] weights = new double[sorted.length];
        for (int i = 0; i < sorted.length; i++) {
            handles[i] = observers.intern(sorted[i].observer());
            weights[i] = VoteWeights.of(sorted[i]);
            if (handles[i] == tallies.size()) {
                tallies.add(new ObserverAgreement(sorted[i].observer()));
            }
        }
        votes.fill(list, handles, weights);
    }

    /** Notes a change at the item, and lets it go if nothing refers to it any more. */
    private void touch(int item) {
        if (clusterOf(item) != UNPLACED) {
            changedClusters.set(clusterOf(item));
        } else if (rows.degree(item) == 0) {
            items.remove(item);
        }
    }

    private void weigh(int list, int sign) {
        double magnitude = Math.abs(weigher.total(list));
        double ofVotes = Double.isFinite(magnitude) ? magnitude : Math.abs(weigher.withoutConstraints(list));
        if (ofVotes > 0) {
            votedPairs += sign;
            double term = sign * ofVotes;
            double sum = magnitudes + term;
            roundedOff += Math.abs(magnitudes) >= ofVotes ? (magnitudes - sum) + term : (term - sum) + magnitudes;
            magnitudes = sum;
        }
        if (magnitude > 0 && Double.isFinite(magnitude)) {
            weighedPairs += sign;
            logMagnitudes += sign * Math.log(magnitude);
        }
    }

    private void judgeAll(int item, int sign) {
        for (int index = 0; index < rows.degree(item); index++) {
            judge(item, rows.other(item, index), rows.value(item, index), sign);
        }
    }

    /** Adds a pair to the tallies and the overruled pairs (sign 1), or takes it out of them (sign -1). */
    private void judge(int u, int v, int list, int sign) {
        if (clusterOf(u) == UNPLACED || clusterOf(v) == UNPLACED) {
            return;
        }
        for (int vote = list; vote != VoteLists.END; vote = votes.next(vote)) {
            ObserverAgreement tally = tallies.get(votes.observer(vote));
            tally.votes += sign;
            tally.overruled += overrules(u, v, votes.weight(vote)) ? sign : 0;
        }
        judgeWeight(u, v, list, sign);
    }

    private void judgeWeight(int u, int v, int list, int sign) {
        double weight = weigher.total(list);
        if (overrules(u, v, weight)) {
            if (sign > 0) {
                overruled.put(PairKeys.of(u, v), weight);
            } else {
                overruled.remove(PairKeys.of(u, v));
            }
        }
    }
}
