package dev.coterie.core.internal.linalg;

import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.DeadlineExpiredException;
import dev.coterie.core.internal.run.Workers;

/**
 * Runs one stage's arithmetic: cuts it into chunks for the workers, counts it, and stops it at the deadline.
 *
 * <p>Chunks depend on the sizes alone, so results do not depend on the number of threads. Work is counted in the
 * stages' unit of about a nanosecond. What a stopped computation was writing is left half done. One thread at a
 * time may call it.
 */
public final class MatrixArithmetic {
    /** The work of one multiply-add in a dense product. */
    public static final double DENSE_WORK = 0.12;

    private static final double CHUNK_WORK = 400_000;
    private static final Kernels KERNELS = Kernels.FASTEST;

    private final Workers workers;
    private final Deadline deadline;
    private volatile boolean stopped;
    private long work;
    private long workAtLastCheck;

    /** A task on the indices from {@code from} up to {@code to}. */
    public interface RangeTask {
        void run(int from, int to);
    }

    public MatrixArithmetic(Workers workers, Deadline deadline) {
        this.workers = workers;
        this.deadline = deadline;
    }

    /** All the work counted so far. */
    public long work() {
        return work;
    }

    /** Counts work, and throws {@link DeadlineExpiredException} if the deadline has passed. */
    public void spend(double amount) {
        work += (long) amount + 1;
        if (work - workAtLastCheck > 50_000) {
            workAtLastCheck = work;
            if (expired()) {
                throw new DeadlineExpiredException();
            }
        }
    }

    /** Runs the task in parallel on ranges that cover the rows. Each range starts at a multiple of 8. */
    public void forRows(int rows, double workPerRow, RangeTask task) {
        forRanges(rows, chunkRows(workPerRow), workPerRow, task);
    }

    /** As {@link #forRows}, in ranges of a given length. */
    public void forRanges(int count, int length, double workEach, RangeTask task) {
        if (count <= length) {
            task.run(0, count);
            spend(count * workEach);
            return;
        }
        workers.forEach((count + length - 1) / length, chunk -> {
            if (!expired()) {
                task.run(chunk * length, Math.min(count, (chunk + 1) * length));
            }
        });
        work += (long) (count * workEach);
        if (expired()) {
            throw new DeadlineExpiredException();
        }
    }

    /** {@code c = a * b}. */
    public void multiply(DenseMatrix a, DenseMatrix b, DenseMatrix c) {
        c.clear();
        multiplyAdd(1, a, b, c);
    }

    /** {@code c += scale * a * b}. */
    public void multiplyAdd(double scale, DenseMatrix a, DenseMatrix b, DenseMatrix c) {
        forRows(
                a.rows(),
                (DENSE_WORK * b.columns() + 0.3) * (a.columns() + 4),
                (from, to) -> KERNELS.multiplyAdd(scale, a.rows(from, to), false, b, c.rows(from, to)));
    }

    /** {@code a^T * b}, for tall matrices. The chunks' parts are added in order. */
    public DenseMatrix inner(DenseMatrix a, DenseMatrix b) {
        double workPerRow = (DENSE_WORK * b.columns() + 0.3) * a.columns();
        int length = Math.max(512, chunkRows(workPerRow));
        DenseMatrix[] parts = new DenseMatrix[Math.max(1, (a.rows() + length - 1) / length)];
        forRanges(a.rows(), length, workPerRow, (from, to) -> {
            parts[from / length] = DenseMatrix.zeros(a.columns(), b.columns());
            KERNELS.multiplyAdd(1, a.rows(from, to), true, b.rows(from, to), parts[from / length]);
        });
        for (int part = 1; part < parts.length; part++) {
            KERNELS.addScaled(1, parts[part].data(), 0, parts[0].data(), 0, parts[0].data().length);
        }
        return parts[0];
    }

    /** Stays true, so that a skipped chunk is never missed, even if a cancellation is withdrawn. */
    private boolean expired() {
        if (!stopped && deadline.expired()) {
            stopped = true;
        }
        return stopped;
    }

    private static int chunkRows(double workPerRow) {
        return 8 * (1 + (int) (CHUNK_WORK / 8 / Math.max(1, workPerRow)));
    }
}
