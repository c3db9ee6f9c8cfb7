package dev.coterie.formats.internal.tally;

import java.util.List;

/** One entry for each pair and observer: the sum of the weights, and any constraint or retraction. */
final class VoteTable extends HashIndex {
    /** In rising order of precedence. */
    enum Mark {
        NONE,
        MUST_LINK,
        CANNOT_LINK,
        RETRACTED
    }

    private static final List<Mark> MARKS = List.of(Mark.values());

    private final LongColumn pairs = new LongColumn();
    private final LongColumn observers = new LongColumn();
    private final LongColumn marks = new LongColumn();
    private final ExactSums sums = new ExactSums();

    /** The entry's number, or {@link #ABSENT}. */
    int find(int u, int v, int observer) {
        long pair = pair(u, v);
        return find(hash(pair, observer), entry -> pairs.get(entry) == pair && observer(entry) == observer);
    }

    /** The entry's number, which is the former {@link #size} if it is new. */
    int entry(int u, int v, int observer) {
        int known = find(u, v, observer);
        if (known != ABSENT) {
            return known;
        }
        pairs.set(size(), pair(u, v));
        observers.set(size(), observer);
        return append(hashOf(size()));
    }

    int first(int entry) {
        return (int) (pairs.get(entry) >>> 32);
    }

    int second(int entry) {
        return (int) pairs.get(entry);
    }

    int observer(int entry) {
        return (int) observers.get(entry);
    }

    double weight(int entry) {
        return sums.get(entry);
    }

    void add(int entry, double weight) {
        sums.add(entry, weight);
    }

    Mark mark(int entry) {
        return MARKS.get((int) marks.get(entry));
    }

    void mark(int entry, Mark mark) {
        marks.set(entry, MARKS.indexOf(mark));
    }

    void clear(int entry) {
        sums.clear(entry);
        mark(entry, Mark.NONE);
    }

    @Override
    long hashOf(int entry) {
        return hash(pairs.get(entry), observer(entry));
    }

    private long hash(long pair, int observer) {
        return mix(mix(0, pair), observer);
    }

    private static long pair(int u, int v) {
        return (long) Math.min(u, v) << 32 | Math.max(u, v);
    }
}
