package dev.coterie.api.internal.graph;

import dev.coterie.protocol.internal.solution.Cluster;
import dev.coterie.protocol.internal.solution.ClusterIds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A square window of the observed matrix, with items ordered by cluster (largest first) and id, and counted into bins.
 * The item at position p of the window lies in bin {@code floor(p * bins / items)}.
 *
 * @param items the handles of the window's items, bin by bin
 * @param similar for each cell, row by row, the number of its entries that are similar; a pair has two entries
 * @param exact false when the counts are estimated from a sample of the rows
 * @param blocks the clusters that reach into the window, with their positions in it
 */
public record MatrixWindow(int[] items, int bins, int[] similar, int[] dissimilar, boolean exact, List<Block> blocks) {
    private static final long MOST_ENTRIES = 1_000_000;

    /** The part of a cluster that lies in the window. */
    public record Block(long cluster, int start, int size) {}

    /** The window of at most {@code count} items that starts at position {@code from}. */
    public static MatrixWindow of(GraphState graph, int from, int count, int mostBins) {
        EvidenceGraph evidence = graph.evidence();
        List<Cluster> clusters = new ArrayList<>(graph.clustering().clusters());
        clusters.sort(Comparator.comparingInt(cluster -> -cluster.members().size()));
        int[] items = new int[Math.max(0, Math.min(count, graph.clustering().items() - from))];
        int bins = Math.min(mostBins, items.length);
        List<Block> blocks = new ArrayList<>();
        int toSkip = from;
        int start = 0;
        for (Cluster cluster : clusters) {
            List<String> members = cluster.members();
            int first = Math.min(toSkip, members.size());
            int size = Math.min(members.size() - first, items.length - start);
            toSkip -= first;
            if (size == 0) {
                continue;
            }
            // Order does not matter inside a bin, and looking up ids is what takes the time.
            boolean inOneBin = size == members.size() && bin(start, bins, items) == bin(start + size - 1, bins, items);
            int[] handles = inOneBin
                    ? evidence.members(evidence.clusters().find(ClusterIds.text(cluster.id())))
                    : members.subList(first, first + size).stream()
                            .mapToInt(evidence.items()::find)
                            .toArray();
            System.arraycopy(handles, 0, items, start, size);
            blocks.add(new Block(cluster.id(), start, size));
            start += size;
        }
        return count(evidence, items, bins, blocks);
    }

    private static MatrixWindow count(EvidenceGraph evidence, int[] items, int bins, List<Block> blocks) {
        short[] binOf = new short[Arrays.stream(items).max().orElse(0) + 1];
        Arrays.fill(binOf, (short) -1);
        long entries = 0;
        for (int position = 0; position < items.length; position++) {
            binOf[items[position]] = bin(position, bins, items);
            entries += evidence.degree(items[position]);
        }
        int stride = items.length == bins ? 1 : (int) (1 + entries / MOST_ENTRIES);
        int[] similar = new int[bins * bins];
        int[] dissimilar = new int[bins * bins];
        SplittableRandom random = new SplittableRandom(0);
        for (int start = 0; start < items.length; ) {
            // One row stands for a run of rows, which ends with its bin so that no bin is left without a sample.
            int rows = 1;
            while (rows < stride && start + rows < items.length && binOf[items[start + rows]] == binOf[items[start]]) {
                rows++;
            }
            int item = items[start + random.nextInt(rows)];
            int standsFor = rows;
            evidence.forEachPair(item, (other, weight) -> {
                if (other < binOf.length && binOf[other] >= 0) {
                    (weight > 0 ? similar : dissimilar)[binOf[item] * bins + binOf[other]] += standsFor;
                }
            });
            start += rows;
        }
        return new MatrixWindow(items, bins, similar, dissimilar, stride == 1, blocks);
    }

    private static short bin(int position, int bins, int[] items) {
        return (short) ((long) position * bins / items.length);
    }
}
