package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The live votes on two items, ordered by observer. Two instances are equal when they join the same items. */
final class Pair {
    final Item a;
    final Item b;

    /** Waits to be logged. */
    boolean touched;

    /** Differs from what was published by more than the times of its votes. */
    boolean changed;

    private final int hash;
    private @Nullable Ballot first;

    /** A vote and its time. Flat, and linked, since there is one for each of millions of pairs and seldom two. */
    private static final class Ballot {
        final String observer;
        Vote.Kind kind = Vote.Kind.WEIGHT;
        double weight = Double.NaN;
        long time;

        @Nullable
        Ballot next;

        Ballot(String observer, @Nullable Ballot next) {
            this.observer = observer;
            this.next = next;
        }

        Vote vote() {
            return new Vote(observer, kind, weight);
        }
    }

    Pair(Item one, Item other) {
        boolean ordered = one.id.compareTo(other.id) < 0;
        a = ordered ? one : other;
        b = ordered ? other : one;
        hash = a.number * 0x9E3779B1 + b.number;
    }

    /** When the observer voted, or {@link Changelog#NEVER} if it has no live vote. */
    long timeOf(String observer) {
        for (Ballot ballot = first; ballot != null; ballot = ballot.next) {
            if (ballot.observer.equals(observer)) {
                return ballot.time;
            }
        }
        return Changelog.NEVER;
    }

    int observers() {
        int count = 0;
        for (Ballot ballot = first; ballot != null; ballot = ballot.next) {
            count++;
        }
        return count;
    }

    boolean isEmpty() {
        return first == null;
    }

    /** Sets the observer's vote. A new ballot keeps the name that {@code observers} shares among equal ones. */
    void put(Vote vote, long time, ObserverNames observers) {
        Ballot previous = null;
        Ballot ballot = first;
        while (ballot != null && ballot.observer.compareTo(vote.observer()) < 0) {
            previous = ballot;
            ballot = ballot.next;
        }
        if (ballot == null || !ballot.observer.equals(vote.observer())) {
            ballot = new Ballot(observers.share(vote.observer()), ballot);
            link(previous, ballot);
        }
        changed |= ballot.kind != vote.kind() || Double.compare(ballot.weight, vote.weight()) != 0;
        ballot.kind = vote.kind();
        ballot.weight = vote.weight();
        ballot.time = time;
    }

    /** Removes the votes cast up to a time, by one observer or, if that is null, by all. Says if there were any. */
    boolean remove(@Nullable String observer, long upTo) {
        boolean removed = false;
        Ballot previous = null;
        for (Ballot ballot = first; ballot != null; ballot = ballot.next) {
            if (ballot.time <= upTo && (observer == null || observer.equals(ballot.observer))) {
                link(previous, ballot.next);
                removed = true;
            } else {
                previous = ballot;
            }
        }
        changed |= removed;
        return removed;
    }

    List<Vote> votes() {
        List<Vote> votes = new ArrayList<>(1);
        for (Ballot ballot = first; ballot != null; ballot = ballot.next) {
            votes.add(ballot.vote());
        }
        return votes;
    }

    byte @Nullable [] toLog() {
        if (first == null) {
            return null;
        }
        BinaryWriter out = Changelog.value();
        for (Ballot ballot = first; ballot != null; ballot = ballot.next) {
            ballot.vote().writeTo(out);
            out.writeVarLong(ballot.time);
        }
        return out.toBytes();
    }

    /** Replaces the votes by those of a changelog record, and counts them as mentions of both items. */
    void restore(BinaryReader in, ObserverNames observers) {
        Ballot last = null;
        while (in.hasMore()) {
            Vote vote = Vote.readFrom(in);
            Ballot ballot = new Ballot(observers.share(vote.observer()), null);
            ballot.kind = vote.kind();
            ballot.weight = vote.weight();
            ballot.time = in.readVarLong();
            a.mentioned = Math.max(a.mentioned, ballot.time);
            b.mentioned = Math.max(b.mentioned, ballot.time);
            link(last, ballot);
            last = ballot;
        }
    }

    private void link(@Nullable Ballot previous, @Nullable Ballot next) {
        if (previous == null) {
            first = next;
        } else {
            previous.next = next;
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Pair pair && pair.a == a && pair.b == b;
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
