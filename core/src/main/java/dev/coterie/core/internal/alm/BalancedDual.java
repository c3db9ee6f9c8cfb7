package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import java.util.Arrays;

/**
 * The tightened program's multiplier S that a given clustering suggests.
 *
 * <p>S proves the clustering optimal if it is semidefinite, each of its rows sums to 0 over each cluster,
 * {@code S = -W} inside clusters and {@code S <= -W} across them. The diagonal settles the sums inside. Across
 * clusters, the entries of least norm on the stored pairs have the form
 * {@code min(-w, a[u][cluster of v] + a[v][cluster of u])}, and Newton sweeps over the items find a. The norm is what
 * decides whether S is semidefinite, so on a clear instance this S is a proof before the ALM has taken a step.
 */
final class BalancedDual {
    private static final int MAX_SWEEPS = 12;

    private final SignedGraph graph;
    private final int[] labels;
    private final int clusters;
    private final double[] offsets;
    private final double[] sums;
    private final int[] free;
    private final MatrixArithmetic arithmetic;
    private final boolean balanced;

    BalancedDual(SignedGraph graph, int[] labels, MatrixArithmetic arithmetic) {
        this.graph = graph;
        this.labels = labels;
        this.arithmetic = arithmetic;
        this.clusters = Labels.count(labels);
        this.offsets = new double[graph.items() * clusters];
        this.sums = new double[clusters];
        this.free = new int[clusters];
        double tolerance = 0.01 * PaperProgram.typicalWeight(graph);
        double squares = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MAX_SWEEPS && squares > tolerance * tolerance; sweep++) {
            squares = 0;
            for (int u = 0; u < graph.items(); u++) {
                squares += balance(u) / offsets.length;
                arithmetic.spend(4.0 * graph.degree(u) + 2.0 * clusters);
            }
        }
        this.balanced = squares <= 100 * tolerance * tolerance;
    }

    /** Whether the sums came near 0. If not, S is only a start. */
    boolean balanced() {
        return balanced;
    }

    /** Writes the lower triangle of S. */
    void fill(double[][] rows) {
        arithmetic.forRows(graph.items(), 2.0 * graph.items(), (from, to) -> {
            for (int u = from; u < to; u++) {
                fillRow(u, rows[u]);
            }
        });
    }

    private void fillRow(int u, double[] row) {
        double inside = 0;
        for (int v = 0; graph.penalty() > 0 && v < graph.items(); v++) {
            double entry = v != u && labels[v] == labels[u] ? graph.penalty() * graph.size(u) * graph.size(v) : 0;
            inside -= entry;
            row[Math.min(u, v)] = entry;
        }
        if (graph.penalty() == 0) {
            Arrays.fill(row, 0);
        }
        for (int slot = graph.start(u); slot < graph.end(u); slot++) {
            int v = graph.neighbour(slot);
            boolean joined = labels[u] == labels[v];
            inside += joined ? graph.weight(slot) + graph.penalty() * graph.size(u) * graph.size(v) : 0;
            if (v < u) {
                row[v] = joined ? -graph.weight(slot) : Math.min(-graph.weight(slot), level(u, v));
            }
        }
        row[u] = inside;
    }

    /** One Newton step on each of the item's sums. Returns the sum of their squares before it. */
    private double balance(int u) {
        for (int slot = graph.start(u), end = graph.end(u); slot < end; slot++) {
            int v = graph.neighbour(slot);
            double level = level(u, v);
            sums[labels[v]] += Math.min(-graph.weight(slot), level);
            free[labels[v]] += level < -graph.weight(slot) ? 1 : 0;
        }
        double squares = 0;
        for (int cluster = 0; cluster < clusters; cluster++) {
            if (cluster != labels[u]) {
                squares += sums[cluster] * sums[cluster];
                offsets[u * clusters + cluster] -=
                        free[cluster] == 0 ? Math.max(0, sums[cluster]) : sums[cluster] / free[cluster];
            }
            sums[cluster] = 0;
            free[cluster] = 0;
        }
        return squares;
    }

    private double level(int u, int v) {
        return offsets[u * clusters + labels[v]] + offsets[v * clusters + labels[u]];
    }
}
