package dev.coterie.ingest.internal.votes;

import static dev.coterie.ingest.internal.votes.VoteRows.NONE;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.observation.Vote;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The live votes of each pair, ordered by observer. Pairs go by their numbers in the {@link PairIndex}. */
final class PairVotes {
    private final VoteRows rows;
    private final IntArrayList firsts = new IntArrayList();
    private int observed;

    PairVotes(ObserverNames names) {
        rows = new VoteRows(names);
    }

    /** The number of pairs that have a vote. */
    int observed() {
        return observed;
    }

    boolean isEmpty(int pair) {
        return first(pair) == NONE;
    }

    /** When the observer voted, or {@link ChangelogFormat#NEVER} if it has no live vote. */
    long timeOf(int pair, String observer) {
        for (int row = first(pair); row != NONE; row = rows.next(row)) {
            if (rows.observer(row).equals(observer)) {
                return rows.time(row);
            }
        }
        return ChangelogFormat.NEVER;
    }

    int observers(int pair) {
        int count = 0;
        for (int row = first(pair); row != NONE; row = rows.next(row)) {
            count++;
        }
        return count;
    }

    /** Sets the observer's vote, and says whether more than its time changed. */
    boolean put(int pair, Vote vote, long time) {
        int previous = NONE;
        int row = first(pair);
        while (row != NONE && rows.observer(row).compareTo(vote.observer()) < 0) {
            previous = row;
            row = rows.next(row);
        }
        if (row != NONE && rows.observer(row).equals(vote.observer())) {
            return rows.replace(row, vote, time);
        }
        link(pair, previous, rows.add(vote, time, row));
        return true;
    }

    /** Removes the votes cast up to a time, by one observer or, if that is null, by all. Says if there were any. */
    boolean remove(int pair, @Nullable String observer, long upTo) {
        boolean removed = false;
        int previous = NONE;
        int row = first(pair);
        while (row != NONE) {
            int next = rows.next(row);
            if (rows.time(row) <= upTo && (observer == null || observer.equals(rows.observer(row)))) {
                link(pair, previous, next);
                rows.free(row);
                removed = true;
            } else {
                previous = row;
            }
            row = next;
        }
        return removed;
    }

    List<Vote> list(int pair) {
        List<Vote> votes = new ArrayList<>(1);
        for (int row = first(pair); row != NONE; row = rows.next(row)) {
            votes.add(rows.vote(row));
        }
        return votes;
    }

    byte @Nullable [] toLog(int pair) {
        if (isEmpty(pair)) {
            return null;
        }
        BinaryWriter out = ChangelogFormat.value();
        for (int row = first(pair); row != NONE; row = rows.next(row)) {
            rows.vote(row).writeTo(out);
            out.writeVarLong(rows.time(row));
        }
        return out.toBytes();
    }

    /** Replaces the votes by those that {@link #toLog} wrote, and returns the latest of their times. */
    long restore(int pair, @Nullable BinaryReader in) {
        remove(pair, null, Long.MAX_VALUE);
        long latest = ChangelogFormat.NEVER;
        for (int last = NONE; in != null && in.hasMore(); ) {
            int row = rows.add(Vote.readFrom(in), in.readVarLong(), NONE);
            latest = Math.max(latest, rows.time(row));
            link(pair, last, row);
            last = row;
        }
        return latest;
    }

    /** A number that has never had a vote, or is {@link PairIndex#NONE}, has none now. */
    private int first(int pair) {
        return pair >= 0 && pair < firsts.size() ? firsts.getInt(pair) : NONE;
    }

    private void link(int pair, int previous, int next) {
        if (previous != NONE) {
            rows.setNext(previous, next);
            return;
        }
        while (firsts.size() <= pair) {
            firsts.add(NONE);
        }
        int old = firsts.set(pair, next);
        observed += (old == NONE ? 1 : 0) - (next == NONE ? 1 : 0);
    }
}
