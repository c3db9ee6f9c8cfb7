package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.linalg.DenseMatrix;
import dev.coterie.core.internal.linalg.Kernels;
import dev.coterie.core.internal.linalg.LowRankMatrix;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import java.util.Arrays;

/**
 * Reads a clustering off a K that is not valid.
 *
 * <p>An item's direction is its row of the factor of K's positive part, scaled to length 1, because a weak item's row
 * is short but still points at its cluster. Items then move between groups to maximize the sum, over joined pairs, of
 * their cosine less a threshold. The groups number little more than the rank, which keeps a sweep linear in the items.
 */
final class SpectralRounding {
    private static final int SWEEPS = 12;
    private static final Kernels KERNELS = Kernels.FASTEST;

    private final DenseMatrix directions;
    private final DenseMatrix sums;
    private final int[] sizes;
    private final int[] labels;
    private final double threshold;

    private SpectralRounding(LowRankMatrix matrix, double threshold) {
        this.directions = directions(matrix);
        this.sizes = new int[Math.min(matrix.size(), 2 * matrix.rank() + 2)];
        this.sums = DenseMatrix.zeros(sizes.length, directions.columns());
        this.labels = new int[matrix.size()];
        this.threshold = threshold;
        Arrays.fill(labels, -1);
    }

    static int[] of(LowRankMatrix matrix, double threshold, MatrixArithmetic arithmetic) {
        SpectralRounding rounding = new SpectralRounding(matrix, threshold);
        boolean moved = true;
        for (int sweep = 0; moved && sweep < SWEEPS; sweep++) {
            moved = false;
            for (int item = 0; item < matrix.size(); item++) {
                moved |= rounding.place(item);
                arithmetic.spend(rounding.sizes.length * (3 + 0.15 * matrix.rank()));
            }
        }
        return Labels.normalize(rounding.labels);
    }

    private static DenseMatrix directions(LowRankMatrix matrix) {
        int width = matrix.right().columns();
        DenseMatrix directions = DenseMatrix.zeros(matrix.size(), width);
        double[] data = directions.data();
        for (int item = 0; item < matrix.size(); item++) {
            for (int column = 0; column < matrix.rank(); column++) {
                directions.set(
                        item,
                        column,
                        matrix.values()[column] > 0 ? matrix.right().get(item, column) : 0);
            }
            double length = Math.sqrt(KERNELS.dot(data, item * width, data, item * width, width));
            for (int at = item * width; at < (item + 1) * width; at++) {
                data[at] = length > 1e-9 ? data[at] / length : 0;
            }
        }
        return directions;
    }

    /** Moves the item to its best group, else to an empty one, else to none, and says whether it had been elsewhere. */
    private boolean place(int item) {
        int old = labels[item];
        count(item, -1);
        int best = old >= 0 && sizes[old] == 0 ? old : -1;
        double bestGain = 0;
        for (int group = 0; group < sizes.length; group++) {
            if (sizes[group] == 0) {
                best = best < 0 ? group : best;
                continue;
            }
            double cosines = KERNELS.dot(
                    directions.data(), directions.start(item), sums.data(), sums.start(group), sums.columns());
            if (cosines - threshold * sizes[group] > bestGain) {
                bestGain = cosines - threshold * sizes[group];
                best = group;
            }
        }
        labels[item] = best;
        count(item, 1);
        return best != old;
    }

    private void count(int item, int times) {
        int group = labels[item];
        if (group >= 0) {
            sizes[group] += times;
            KERNELS.addScaled(
                    times, directions.data(), directions.start(item), sums.data(), sums.start(group), sums.columns());
        }
    }
}
