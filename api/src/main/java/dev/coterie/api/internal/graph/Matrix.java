package dev.coterie.api.internal.graph;

import dev.coterie.protocol.internal.solution.Cluster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A square window of the observed matrix, with items ordered by cluster (largest first) and counted into bins. The item
 * at position p of the window lies in bin {@code floor(p * bins / items)}.
 *
 * @param items the window's items, in order
 * @param similar for each cell, row by row, the number of its entries that are similar; a pair has two entries
 * @param exact false when the counts are estimated from a sample of the rows
 * @param blocks the clusters that reach into the window, with their positions in it
 */
public record Matrix(List<String> items, int bins, int[] similar, int[] dissimilar, boolean exact, List<Block> blocks) {
    private static final long MOST_ENTRIES = 2_000_000;

    /** The part of a cluster that lies in the window. */
    public record Block(long cluster, int start, int size) {}

    /** The window of at most {@code count} items that starts at position {@code from}. */
    public static Matrix of(GraphState graph, int from, int count, int mostBins) {
        List<Cluster> clusters = new ArrayList<>(graph.clustering().clusters());
        clusters.sort(Comparator.comparingInt(cluster -> -cluster.members().size()));
        List<String> items = new ArrayList<>();
        List<Block> blocks = new ArrayList<>();
        int toSkip = from;
        for (Cluster cluster : clusters) {
            int first = Math.min(toSkip, cluster.members().size());
            int size = Math.min(cluster.members().size() - first, count - items.size());
            toSkip -= first;
            if (size > 0) {
                blocks.add(new Block(cluster.id(), items.size(), size));
                items.addAll(cluster.members().subList(first, first + size));
            }
        }
        return count(graph.evidence(), items, Math.min(mostBins, items.size()), blocks);
    }

    private static Matrix count(EvidenceGraph evidence, List<String> items, int bins, List<Block> blocks) {
        int[] handles = items.stream().mapToInt(evidence.items()::find).toArray();
        short[] binOf = new short[Arrays.stream(handles).max().orElse(0) + 1];
        Arrays.fill(binOf, (short) -1);
        long entries = 0;
        for (int position = 0; position < handles.length; position++) {
            binOf[handles[position]] = (short) ((long) position * bins / handles.length);
            entries += evidence.degree(handles[position]);
        }
        int stride = handles.length == bins ? 1 : (int) (1 + entries / MOST_ENTRIES);
        int[] similar = new int[bins * bins];
        int[] dissimilar = new int[bins * bins];
        SplittableRandom random = new SplittableRandom(0);
        for (int start = 0; start < handles.length; start += stride) {
            int rows = Math.min(stride, handles.length - start);
            int item = handles[start + random.nextInt(rows)];
            evidence.forEachPair(item, (other, weight) -> {
                if (other < binOf.length && binOf[other] >= 0) {
                    (weight > 0 ? similar : dissimilar)[binOf[item] * bins + binOf[other]] += rows;
                }
            });
        }
        return new Matrix(items, bins, similar, dissimilar, stride == 1, blocks);
    }
}
