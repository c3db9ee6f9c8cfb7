package dev.coterie.ingest.internal.votes;

import java.util.concurrent.atomic.AtomicLong;

/**
 * An estimate of the heap that all graphs of an instance take, over its partitions and threads.
 *
 * <p>The solver and the api hold the same graphs, so each figure is that of the role which needs most for the thing.
 */
public final class StateSize {
    static final int GRAPH = 4_000;
    static final int PAIR = 80;
    static final int REMOVAL = 100;

    private static final int ITEM = 400;
    private static final int VOTE = 32;

    private final AtomicLong bytes = new AtomicLong();

    static int ofItem(String id) {
        return ITEM + Character.BYTES * id.length();
    }

    /** Votes mostly share their observer's name, but need not. */
    static int ofVote(String observer) {
        return VOTE + observer.length();
    }

    public long bytes() {
        return bytes.get();
    }

    void add(long change) {
        bytes.addAndGet(change);
    }
}
