package dev.coterie.ingest.internal.votes;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The pairs that wait to be written, each once, in the order in which they were first touched. */
final class DirtyPairs {
    private static final byte CLEAN = 0;
    private static final byte RETIMED = 1;
    private static final byte CHANGED = 2;

    private final IntArrayList pairs = new IntArrayList();
    private byte[] states = ByteArrays.EMPTY_ARRAY;

    interface Writer {
        void write(int pair, boolean changed);
    }

    /** A pair has {@code changed} if it differs from what was published by more than the times of its votes. */
    void add(int pair, boolean changed) {
        states = ByteArrays.grow(states, pair + 1);
        if (states[pair] == CLEAN) {
            pairs.add(pair);
        }
        states[pair] = changed || states[pair] == CHANGED ? CHANGED : RETIMED;
    }

    void drain(Writer writer) {
        for (int i = 0; i < pairs.size(); i++) {
            int pair = pairs.getInt(i);
            writer.write(pair, states[pair] == CHANGED);
            states[pair] = CLEAN;
        }
        pairs.clear();
    }
}
