package dev.coterie.ingest.internal.votes;

import static dev.coterie.ingest.internal.votes.VoteRows.NONE;

import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.votes.VoteStamp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The live votes of each pair, ordered by observer. Pairs go by their numbers in the {@link PairIndex}. */
final class PairVotes {
    final VoteRows rows;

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

    /** The row of the observer's live vote, or {@link VoteRows#NONE}. */
    int find(int pair, String observer) {
        int row = first(pair);
        while (row != NONE && !rows.observer(row).equals(observer)) {
            row = rows.next(row);
        }
        return row;
    }

    int observers(int pair) {
        int count = 0;
        for (int row = first(pair); row != NONE; row = rows.next(row)) {
            count++;
        }
        return count;
    }

    /** Sets the observer's vote, and says whether more than its stamp changed. */
    boolean put(int pair, Vote vote, VoteStamp stamp) {
        int previous = NONE;
        int row = first(pair);
        while (row != NONE && rows.observer(row).compareTo(vote.observer()) < 0) {
            previous = row;
            row = rows.next(row);
        }
        if (row != NONE && rows.observer(row).equals(vote.observer())) {
            return rows.replace(row, vote, stamp);
        }
        link(pair, previous, rows.add(vote, stamp, row));
        return true;
    }

    /** Removes the votes whose rows pass the test, and says if there were any. */
    boolean remove(int pair, IntPredicate doomed) {
        boolean removed = false;
        int previous = NONE;
        int row = first(pair);
        while (row != NONE) {
            int next = rows.next(row);
            if (doomed.test(row)) {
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
            ChangelogFormat.writeVote(out, rows.vote(row), rows.stamp(row));
        }
        return out.toBytes();
    }

    /** Replaces the votes by those that {@link #toLog} wrote, and returns the latest of their times. */
    long restore(int pair, ChangelogFormat.@Nullable Value value) {
        remove(pair, row -> true);
        long latest = VoteStamp.NEVER;
        for (int last = NONE; value != null && value.in().hasMore(); ) {
            int row = rows.add(Vote.readFrom(value.in()), value.readStamp(), NONE);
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
