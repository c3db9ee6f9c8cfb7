package dev.coterie.formats.internal.tally;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An unbounded array of longs that are 0 until set. It grows without copying, and a column never set costs nothing. */
final class LongColumn {
    private static final int SHIFT = 8;
    private static final int MASK = (1 << SHIFT) - 1;

    private long[] @Nullable [] chunks = new long[0][];

    long get(int index) {
        int chunk = index >>> SHIFT;
        return chunk < chunks.length && chunks[chunk] != null ? chunks[chunk][index & MASK] : 0;
    }

    void set(int index, long value) {
        int chunk = index >>> SHIFT;
        if (chunk >= chunks.length || chunks[chunk] == null) {
            if (value == 0) {
                return;
            }
            if (chunk >= chunks.length) {
                chunks = Arrays.copyOf(chunks, 2 * chunk + 1);
            }
            chunks[chunk] = new long[1 << SHIFT];
        }
        chunks[chunk][index & MASK] = value;
    }

    double getDouble(int index) {
        return Double.longBitsToDouble(get(index));
    }

    void setDouble(int index, double value) {
        set(index, Double.doubleToRawLongBits(value));
    }
}
