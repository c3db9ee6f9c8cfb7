package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.UnionFind;
import java.util.Arrays;

/**
 * Takes the better of two clusterings region by region, in the manner of a partition crossover.
 *
 * <p>The donor's clusters are named after the base's that they overlap most, and the items whose labels then differ
 * are disputed. Two disputed items affect each other only if they form a stored pair and have a label in common, so
 * they fall into regions that can be decided apart. Without a penalty the result therefore costs no more than either
 * clustering. A penalty couples regions through cluster sizes; each is then judged after those before it, and the
 * result costs no more than the base.
 */
final class PartitionCrossover {
    private final SearchGraph level;
    private final int[] labels;
    /** Each item's label in the clustering that it does not follow at present. */
    private final int[] others;

    private final int[] clusterSizes;

    private PartitionCrossover(SearchGraph level, int[] base, int[] donor) {
        this.level = level;
        labels = base.clone();
        others = renamed(level, donor, base);
        clusterSizes = new int[Math.max(Labels.count(labels), Labels.count(others))];
        for (int item = 0; item < labels.length; item++) {
            clusterSizes[labels[item]] += level.sizes()[item];
        }
    }

    /** Takes and returns normalized labels. A tie goes to the donor, which lets the search drift across plateaus. */
    static int[] of(SearchGraph level, int[] base, int[] donor, WorkCounter counter) {
        counter.spend(30L * base.length);
        PartitionCrossover fusion = new PartitionCrossover(level, base, donor);
        for (int[] region : fusion.regions(counter)) {
            if (fusion.flip(region, counter) > 0) {
                fusion.flip(region, counter);
            }
        }
        return Labels.normalize(fusion.labels);
    }

    private static int[] renamed(SearchGraph level, int[] donor, int[] base) {
        int[][] members = Labels.members(donor);
        int baseCount = Labels.count(base);
        int[] names = new int[members.length];
        long[] overlaps = new long[baseCount];
        long[] strongestClaim = new long[baseCount];
        int[] claimant = new int[baseCount];
        for (int cluster = 0; cluster < members.length; cluster++) {
            int name = base[members[cluster][0]];
            for (int item : members[cluster]) {
                overlaps[base[item]] += 1 + level.degree(item);
                name = overlaps[base[item]] > overlaps[name] ? base[item] : name;
            }
            names[cluster] = name;
            if (overlaps[name] > strongestClaim[name]) {
                strongestClaim[name] = overlaps[name];
                claimant[name] = cluster;
            }
            for (int item : members[cluster]) {
                overlaps[base[item]] = 0;
            }
        }
        int[] renamed = new int[donor.length];
        for (int item = 0; item < donor.length; item++) {
            int cluster = donor[item];
            renamed[item] = claimant[names[cluster]] == cluster ? names[cluster] : baseCount + cluster;
        }
        return renamed;
    }

    private int[][] regions(WorkCounter counter) {
        UnionFind regions = new UnionFind(labels.length);
        int[] disputed = new int[labels.length];
        int count = 0;
        for (int item = 0; item < labels.length; item++) {
            if (labels[item] != others[item]) {
                disputed[count++] = item;
                link(item, regions);
                counter.spend(60 + 3L * level.degree(item));
            }
        }
        int[] roots = new int[count];
        Arrays.setAll(roots, index -> regions.find(disputed[index]));
        int[][] members = Labels.members(Labels.normalize(roots));
        for (int[] region : members) {
            Arrays.setAll(region, index -> disputed[region[index]]);
        }
        return members;
    }

    private void link(int u, UnionFind regions) {
        for (int slot = level.offsets()[u]; slot < level.offsets()[u + 1]; slot++) {
            int v = level.neighbours()[slot];
            if (labels[v] != others[v] && (mayJoin(u, labels[v]) || mayJoin(u, others[v]))) {
                regions.union(u, v);
            }
        }
    }

    private boolean mayJoin(int item, int cluster) {
        return labels[item] == cluster || others[item] == cluster;
    }

    /** Switches a region to the other clustering, and returns the rise in cost. */
    private double flip(int[] region, WorkCounter counter) {
        double rise = 0;
        for (int item : region) {
            rise += flip(item);
            counter.spend(20 + 3L * level.degree(item));
        }
        return rise;
    }

    private double flip(int item) {
        int from = labels[item];
        int to = others[item];
        int size = level.sizes()[item];
        clusterSizes[from] -= size;
        double rise = level.penalty() * size * (clusterSizes[to] - clusterSizes[from]);
        clusterSizes[to] += size;
        for (int slot = level.offsets()[item]; slot < level.offsets()[item + 1]; slot++) {
            int cluster = labels[level.neighbours()[slot]];
            if (cluster == from) {
                rise += level.weights()[slot];
            } else if (cluster == to) {
                rise -= level.weights()[slot];
            }
        }
        labels[item] = to;
        others[item] = from;
        return rise;
    }
}
