package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.observation.Vote;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/** Votes and their times, as numbered rows that link into lists. Freed rows form a list too, and are used again. */
final class Ballots {
    static final int NONE = -1;

    private final ObserverNames names;
    private final List<String> observers = new ArrayList<>();
    private final List<Vote.Kind> kinds = new ArrayList<>();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final LongArrayList times = new LongArrayList();
    private final IntArrayList nexts = new IntArrayList();
    private int free = NONE;

    Ballots(ObserverNames names) {
        this.names = names;
    }

    /** Returns a new ballot that comes before {@code next}. */
    int add(Vote vote, long time, int next) {
        if (free == NONE) {
            free = nexts.size();
            observers.add("");
            kinds.add(Vote.Kind.WEIGHT);
            weights.add(0);
            times.add(0);
            nexts.add(NONE);
        }
        int ballot = free;
        free = nexts.set(ballot, next);
        observers.set(ballot, names.share(vote.observer()));
        replace(ballot, vote, time);
        return ballot;
    }

    /** Takes a vote of the ballot's own observer, and says whether more than the time changed. */
    boolean replace(int ballot, Vote vote, long time) {
        times.set(ballot, time);
        Vote.Kind kind = kinds.set(ballot, vote.kind());
        double weight = weights.set(ballot, vote.weight());
        return kind != vote.kind() || Double.compare(weight, vote.weight()) != 0;
    }

    /** Frees a ballot that no list holds any more. */
    void free(int ballot) {
        observers.set(ballot, "");
        nexts.set(ballot, free);
        free = ballot;
    }

    String observer(int ballot) {
        return observers.get(ballot);
    }

    Vote vote(int ballot) {
        return new Vote(observer(ballot), kinds.get(ballot), weights.getDouble(ballot));
    }

    long time(int ballot) {
        return times.getLong(ballot);
    }

    int next(int ballot) {
        return nexts.getInt(ballot);
    }

    void setNext(int ballot, int next) {
        nexts.set(ballot, next);
    }
}
