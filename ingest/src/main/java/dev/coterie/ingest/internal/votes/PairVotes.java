package dev.coterie.ingest.internal.votes;

import static dev.coterie.ingest.internal.votes.Ballots.NONE;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.observation.Vote;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The live votes of each pair, ordered by observer. Pairs go by their numbers in the {@link PairIndex}. */
final class PairVotes {
    private final Ballots ballots;
    private final IntArrayList firsts = new IntArrayList();
    private int observed;

    PairVotes(ObserverNames names) {
        ballots = new Ballots(names);
    }

    /** The number of pairs that have a vote. */
    int observed() {
        return observed;
    }

    boolean isEmpty(int pair) {
        return first(pair) == NONE;
    }

    /** When the observer voted, or {@link Changelog#NEVER} if it has no live vote. */
    long timeOf(int pair, String observer) {
        for (int ballot = first(pair); ballot != NONE; ballot = ballots.next(ballot)) {
            if (ballots.observer(ballot).equals(observer)) {
                return ballots.time(ballot);
            }
        }
        return Changelog.NEVER;
    }

    int observers(int pair) {
        int count = 0;
        for (int ballot = first(pair); ballot != NONE; ballot = ballots.next(ballot)) {
            count++;
        }
        return count;
    }

    /** Sets the observer's vote, and says whether more than its time changed. */
    boolean put(int pair, Vote vote, long time) {
        int previous = NONE;
        int ballot = first(pair);
        while (ballot != NONE && ballots.observer(ballot).compareTo(vote.observer()) < 0) {
            previous = ballot;
            ballot = ballots.next(ballot);
        }
        if (ballot != NONE && ballots.observer(ballot).equals(vote.observer())) {
            return ballots.replace(ballot, vote, time);
        }
        link(pair, previous, ballots.add(vote, time, ballot));
        return true;
    }

    /** Removes the votes cast up to a time, by one observer or, if that is null, by all. Says if there were any. */
    boolean remove(int pair, @Nullable String observer, long upTo) {
        boolean removed = false;
        int previous = NONE;
        int ballot = first(pair);
        while (ballot != NONE) {
            int next = ballots.next(ballot);
            if (ballots.time(ballot) <= upTo && (observer == null || observer.equals(ballots.observer(ballot)))) {
                link(pair, previous, next);
                ballots.free(ballot);
                removed = true;
            } else {
                previous = ballot;
            }
            ballot = next;
        }
        return removed;
    }

    List<Vote> list(int pair) {
        List<Vote> votes = new ArrayList<>(1);
        for (int ballot = first(pair); ballot != NONE; ballot = ballots.next(ballot)) {
            votes.add(ballots.vote(ballot));
        }
        return votes;
    }

    byte @Nullable [] toLog(int pair) {
        if (isEmpty(pair)) {
            return null;
        }
        BinaryWriter out = Changelog.value();
        for (int ballot = first(pair); ballot != NONE; ballot = ballots.next(ballot)) {
            ballots.vote(ballot).writeTo(out);
            out.writeVarLong(ballots.time(ballot));
        }
        return out.toBytes();
    }

    /** Replaces the votes by those that {@link #toLog} wrote, and returns the latest of their times. */
    long restore(int pair, @Nullable BinaryReader in) {
        remove(pair, null, Long.MAX_VALUE);
        long latest = Changelog.NEVER;
        for (int last = NONE; in != null && in.hasMore(); ) {
            int ballot = ballots.add(Vote.readFrom(in), in.readVarLong(), NONE);
            latest = Math.max(latest, ballots.time(ballot));
            link(pair, last, ballot);
            last = ballot;
        }
        return latest;
    }

    /** A number that has never had a vote, or is {@link PairIndex#NONE}, has none now. */
    private int first(int pair) {
        return pair >= 0 && pair < firsts.size() ? firsts.getInt(pair) : NONE;
    }

    private void link(int pair, int previous, int next) {
        if (previous != NONE) {
            ballots.setNext(previous, next);
            return;
        }
        while (firsts.size() <= pair) {
            firsts.add(NONE);
        }
        int old = firsts.set(pair, next);
        observed += (old == NONE ? 1 : 0) - (next == NONE ? 1 : 0);
    }
}
