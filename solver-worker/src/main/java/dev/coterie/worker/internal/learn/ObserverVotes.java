package dev.coterie.worker.internal.learn;

import dev.coterie.protocol.internal.observation.Vote;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** Votes by pair and observer, as linked lists in shared arrays. Constraints and votes of 0 are left out. */
final class ObserverVotes {
    private static final int END = -1;

    // Estimates that allow for the spare room of the map and the arrays.
    private static final int BYTES_PER_PAIR = 24;
    private static final int BYTES_PER_VOTE = 20;
    private static final int BYTES_PER_OBSERVER = 120;

    /** Receives one vote. */
    interface VoteVisitor {
        void visit(String observer, double weight);
    }

    private final Long2IntOpenHashMap firstVotes;
    private final IntArrayList observers;
    private final DoubleArrayList weights;
    private final IntArrayList next;
    private final IntArrayList pairsOfItem;
    private final List<String> names;
    private final Map<String, Integer> handles;
    private long nameBytes;
    private int free = END;
    private int votes;

    ObserverVotes() {
        firstVotes = new Long2IntOpenHashMap();
        firstVotes.defaultReturnValue(END);
        observers = new IntArrayList();
        weights = new DoubleArrayList();
        next = new IntArrayList();
        pairsOfItem = new IntArrayList();
        names = new ArrayList<>();
        handles = new HashMap<>();
    }

    /** A copy, for another thread to read. */
    ObserverVotes(ObserverVotes other) {
        firstVotes = other.firstVotes.clone();
        observers = other.observers.clone();
        weights = other.weights.clone();
        next = other.next.clone();
        pairsOfItem = other.pairsOfItem.clone();
        names = new ArrayList<>(other.names);
        handles = new HashMap<>(other.handles);
        nameBytes = other.nameBytes;
        free = other.free;
        votes = other.votes;
    }

    static long pair(int u, int v) {
        return (long) Math.min(u, v) << 32 | Math.max(u, v);
    }

    static int first(long pair) {
        return (int) (pair >>> 32);
    }

    static int second(long pair) {
        return (int) pair;
    }

    int votes() {
        return votes;
    }

    long bytes() {
        return (long) firstVotes.size() * BYTES_PER_PAIR + (long) votes * BYTES_PER_VOTE + nameBytes;
    }

    boolean has(long pair) {
        return firstVotes.containsKey(pair);
    }

    /** Replaces all of a pair's votes. */
    void set(long pair, List<Vote> cast) {
        remove(pair);
        int list = END;
        for (Vote vote : cast) {
            if (vote.weight() != 0) {
                list = prepend(vote, list);
            }
        }
        if (list != END) {
            firstVotes.put(pair, list);
            count(pair, 1);
        }
    }

    void remove(long pair) {
        int vote = firstVotes.remove(pair);
        if (vote != END) {
            count(pair, -1);
        }
        while (vote != END) {
            int following = next.set(vote, free);
            free = vote;
            vote = following;
            votes--;
        }
    }

    /** Takes a pass over all pairs if the item still has any, but ingest removes them before the item. */
    void removeItem(int item) {
        if (item < pairsOfItem.size() && pairsOfItem.getInt(item) > 0) {
            for (long pair : new LongArrayList(firstVotes.keySet())) {
                if (first(pair) == item || second(pair) == item) {
                    remove(pair);
                }
            }
        }
    }

    void forEachPair(LongConsumer visitor) {
        firstVotes.keySet().forEach(visitor);
    }

    void forEachVote(long pair, VoteVisitor visitor) {
        for (int vote = firstVotes.get(pair); vote != END; vote = next.getInt(vote)) {
            visitor.visit(names.get(observers.getInt(vote)), weights.getDouble(vote));
        }
    }

    private int prepend(Vote vote, int list) {
        if (free == END) {
            free = next.size();
            observers.add(0);
            weights.add(0);
            next.add(END);
        }
        int slot = free;
        free = next.set(slot, list);
        observers.set(slot, handle(vote.observer()));
        weights.set(slot, vote.weight());
        votes++;
        return slot;
    }

    private int handle(String observer) {
        return handles.computeIfAbsent(observer, name -> {
            names.add(name);
            nameBytes += BYTES_PER_OBSERVER + 2L * name.length();
            return names.size() - 1;
        });
    }

    private void count(long pair, int change) {
        while (pairsOfItem.size() <= second(pair)) {
            pairsOfItem.add(0);
        }
        pairsOfItem.set(first(pair), pairsOfItem.getInt(first(pair)) + change);
        pairsOfItem.set(second(pair), pairsOfItem.getInt(second(pair)) + change);
    }
}
