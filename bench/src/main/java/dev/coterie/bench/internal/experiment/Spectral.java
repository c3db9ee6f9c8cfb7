package dev.coterie.bench.internal.experiment;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.DenseMatrix;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import dev.coterie.core.internal.linalg.PartialEigen;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.clustering.MultiKMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;

/** The paper's baseline: k-means on the leading eigenvectors of the adjacency matrix, given the number of clusters. */
final class Spectral {
    private static final int LANCZOS_CYCLES = 6;
    private static final int RESTARTS = 30;

    private Spectral() {}

    private record Row(int item, double[] point) implements Clusterable {
        @Override
        public double[] getPoint() {
            return point;
        }
    }

    /** Unobserved pairs become 0, or 0 and 1 at random. */
    static int[] cluster(SignedGraph graph, int clusters, boolean imputeAtRandom, long seed) {
        int items = graph.items();
        DenseMatrix adjacency = adjacency(graph, imputeAtRandom, seed);
        MatrixArithmetic compute = new MatrixArithmetic(Workers.inline(), Deadline.never());
        PartialEigen eigen =
                new PartialEigen(DenseMatrix.zeros(items, clusters), value -> value, clusters + 6, seed, compute);
        for (int cycle = 0; cycle < LANCZOS_CYCLES; cycle++) {
            eigen.refine((block, image) -> compute.multiply(adjacency, block, image), 0, 4);
        }
        DenseMatrix vectors = eigen.vectors();
        List<Row> rows = IntStream.range(0, items)
                .mapToObj(item -> new Row(
                        item, Arrays.copyOfRange(vectors.data(), vectors.start(item), vectors.start(item) + clusters)))
                .toList();
        KMeansPlusPlusClusterer<Row> once =
                new KMeansPlusPlusClusterer<>(clusters, 30, new EuclideanDistance(), new Well19937c(seed));
        List<CentroidCluster<Row>> found = new MultiKMeansPlusPlusClusterer<>(once, RESTARTS).cluster(rows);
        int[] labels = new int[items];
        for (int label = 0; label < found.size(); label++) {
            for (Row row : found.get(label).getPoints()) {
                labels[row.item()] = label;
            }
        }
        return Labels.normalize(labels);
    }

    private static DenseMatrix adjacency(SignedGraph graph, boolean imputeAtRandom, long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        DenseMatrix adjacency = DenseMatrix.zeros(graph.items(), graph.items());
        for (int u = 0; u < graph.items(); u++) {
            for (int v = 0; imputeAtRandom && v < u; v++) {
                adjacency.set(u, v, random.nextInt(2));
            }
            for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                adjacency.set(u, graph.neighbour(slot), Math.max(0, graph.weight(slot)));
            }
        }
        adjacency.mirror(0, graph.items());
        return adjacency;
    }
}
