package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.votes.VoteStamp;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/** Votes and their stamps, as numbered rows that link into lists. Freed rows form a list too, and are used again. */
final class VoteRows {
    static final int NONE = -1;

    private final ObserverNames names;
    private final List<String> observers = new ArrayList<>();
    private final List<Vote.Kind> kinds = new ArrayList<>();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final LongArrayList times = new LongArrayList();
    private final IntArrayList keys = new IntArrayList();
    private final IntArrayList nexts = new IntArrayList();
    private int free = NONE;
    private long bytes;

    VoteRows(ObserverNames names) {
        this.names = names;
    }

    /** Returns a new row that comes before {@code next}. */
    int add(Vote vote, VoteStamp stamp, int next) {
        if (free == NONE) {
            free = nexts.size();
            observers.add("");
            kinds.add(Vote.Kind.WEIGHT);
            weights.add(0);
            times.add(0);
            keys.add(0);
            nexts.add(NONE);
        }
        int row = free;
        free = nexts.set(row, next);
        observers.set(row, names.share(vote.observer()));
        bytes += StateSize.ofVote(vote.observer());
        replace(row, vote, stamp);
        return row;
    }

    /** Takes a vote of the row's own observer, and says whether more than the stamp changed. */
    boolean replace(int row, Vote vote, VoteStamp stamp) {
        times.set(row, stamp.time());
        keys.set(row, stamp.key());
        Vote.Kind kind = kinds.set(row, vote.kind());
        double weight = weights.set(row, vote.weight());
        return kind != vote.kind() || Double.compare(weight, vote.weight()) != 0;
    }

    /** Frees a row that no list holds any more. */
    void free(int row) {
        bytes -= StateSize.ofVote(observers.set(row, ""));
        nexts.set(row, free);
        free = row;
    }

    String observer(int row) {
        return observers.get(row);
    }

    Vote vote(int row) {
        return new Vote(observer(row), kinds.get(row), weights.getDouble(row));
    }

    long time(int row) {
        return times.getLong(row);
    }

    VoteStamp stamp(int row) {
        return new VoteStamp(time(row), keys.getInt(row));
    }

    /** Of the live rows, by the {@link StateSize}. */
    long bytes() {
        return bytes;
    }

    int next(int row) {
        return nexts.getInt(row);
    }

    void setNext(int row, int next) {
        nexts.set(row, next);
    }
}
