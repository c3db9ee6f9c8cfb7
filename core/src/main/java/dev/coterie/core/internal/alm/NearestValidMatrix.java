package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.linalg.DenseMatrix;
import dev.coterie.core.internal.linalg.Kernels;
import dev.coterie.core.internal.linalg.LowRankMatrix;
import dev.coterie.core.internal.linalg.MatrixArithmetic;

/**
 * How far K is from the paper's valid form: blocks of ones, and zero rows for outliers.
 *
 * @param labels the blocks that K's entries suggest, normalized; an outlier is a cluster of one
 * @param distance the Frobenius distance from K to that matrix, which bounds the error of every entry
 */
record NearestValidMatrix(int[] labels, int outliers, double distance) {
    private static final double TOLERANCE = 0.25;

    /** Works on the factors, in time linear in the items. */
    static NearestValidMatrix of(LowRankMatrix matrix, MatrixArithmetic arithmetic) {
        int[] labels = new int[matrix.size()];
        int[] firstMembers = new int[matrix.rank()];
        int[] sizes = new int[matrix.rank()];
        int width = matrix.right().columns();
        DenseMatrix sums = DenseMatrix.zeros(matrix.rank(), width);
        int blocks = 0;
        int outliers = 0;
        for (int item = 0; item < labels.length; item++) {
            int block = matrix.get(item, item) > 0.5 ? 0 : firstMembers.length;
            while (block < blocks && matrix.get(item, firstMembers[block]) <= 0.5) {
                block++;
            }
            arithmetic.spend((blocks + 2) * (3 + 0.15 * width));
            if (block == firstMembers.length) {
                labels[item] = -1;
                outliers++;
                continue;
            }
            if (block == blocks) {
                firstMembers[blocks++] = item;
            }
            labels[item] = block;
            sizes[block]++;
            Kernels.FASTEST.addScaled(
                    1, matrix.right().data(), matrix.right().start(item), sums.data(), sums.start(block), width);
        }
        double squared = matrix.squaredNorm();
        for (int block = 0; block < blocks; block++) {
            squared += (double) sizes[block] * sizes[block];
            for (int column = 0; column < matrix.rank(); column++) {
                double sum = sums.get(block, column);
                squared -= 2 * Math.copySign(sum * sum, matrix.values()[column]);
            }
        }
        return new NearestValidMatrix(Labels.normalize(labels), outliers, Math.sqrt(Math.max(0, squared)));
    }

    /** Most items must be in blocks, or else the zero matrix, which a small λ always gives, would pass. */
    boolean valid() {
        return distance < TOLERANCE && !mostlyOutliers();
    }

    /** About how far K would have to move to become valid. */
    double remaining() {
        return mostlyOutliers() ? Math.hypot(distance, Math.sqrt(outliers)) : distance;
    }

    private boolean mostlyOutliers() {
        return 2 * outliers >= labels.length;
    }
}
