package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.NameRules;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.votes.VoteRules;
import dev.coterie.protocol.internal.votes.VoteStamp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One graph's items and pairs, kept in step with the changelog and with {@code pairs}. It knows how to change, and
 * the {@link VoteRules} decide when. Pairs are written at {@link #flush}, so that a busy pair is written once a batch.
 * One that has lost its last vote keeps its number until then.
 */
final class GraphVotes {
    final String name;
    final RemovalTimes removals;
    PairVotes votes;

    /** The {@link #bytes} that the partition has counted. */
    long settledBytes;

    private final ObserverNames observers;
    private final Map<String, ItemState> items = new HashMap<>();
    private final IntArrayList freeItemNumbers = new IntArrayList();
    private final Set<ItemState> dirtyItems = new LinkedHashSet<>();
    private PairIndex pairs = new PairIndex();
    private DirtyPairs dirtyPairs = new DirtyPairs();

    /** The latest mention or change of settings. The graph exists from the first until a deletion covers the last. */
    private long active = VoteStamp.NEVER;

    private VoteStamp configured = VoteStamp.NONE;
    private GraphSettings settings = GraphSettings.DEFAULTS;
    private boolean dirty;
    private long itemBytes;
    private long loggedBytes;

    GraphVotes(String name, ObserverNames observers) {
        this.name = name;
        this.observers = observers;
        votes = new PairVotes(observers);
        removals = new RemovalTimes(name);
    }

    boolean exists() {
        return active != VoteStamp.NEVER;
    }

    /** Whether there is nothing at all to remember. */
    boolean isBlank() {
        return !exists() && items.isEmpty() && removals.size() == 0;
    }

    /** By the {@link StateSize}. */
    long bytes() {
        long pairBytes = (long) StateSize.PAIR * votes.observed() + votes.rows.bytes();
        return isBlank() ? 0 : StateSize.GRAPH + itemBytes + pairBytes + (long) StateSize.REMOVAL * removals.size();
    }

    /** How much it has written to the changelog for its items and pairs. */
    long loggedBytes() {
        return loggedBytes;
    }

    GraphSettings settings() {
        return settings;
    }

    VoteStamp settingsStamp() {
        return configured;
    }

    Collection<ItemState> items() {
        return items.values();
    }

    IntList pairsOf(ItemState item) {
        return pairs.pairsOf(item);
    }

    @Nullable
    ItemState item(String id) {
        return items.get(id);
    }

    /** The pair's number, or {@link PairIndex#NONE}. */
    int pair(@Nullable ItemState one, @Nullable ItemState other) {
        return one == null || other == null ? PairIndex.NONE : pairs.find(one, other);
    }

    /** Takes the number as {@link #pair} found it, and gives the pair one if it had none. */
    int number(int known, ItemState one, ItemState other) {
        return known != PairIndex.NONE ? known : pairs.add(one, other);
    }

    void activate(IngestOutput output, VoteRules rules, long time) {
        if (!exists()) {
            output.publish(new GraphChange.Existence(name, true));
        }
        long latest = rules.latest(active, time);
        dirty |= latest != active;
        active = latest;
    }

    void configure(IngestOutput output, GraphSettings value, VoteStamp stamp) {
        if (!value.equals(settings)) {
            output.publish(new GraphChange.Settings(name, value));
        }
        settings = value;
        configured = stamp;
        dirty = true;
    }

    /** Adds an item that is not there. It is only safe once a vote or {@link #keep} logs its mention. */
    ItemState add(IngestOutput output, String id) {
        output.publish(new GraphChange.Item(name, id, true));
        return intern(id);
    }

    /** Logs an item's latest mention, which no live vote may be there to show. */
    void keep(ItemState item) {
        if (item.logged != item.mentioned) {
            dirtyItems.add(item);
        }
    }

    void put(int pair, Vote vote, VoteStamp stamp) {
        dirtyPairs.add(pair, votes.put(pair, vote, stamp));
    }

    /** See {@link PairVotes#remove}. */
    void remove(int pair, IntPredicate doomed) {
        if (votes.remove(pair, doomed)) {
            keep(pairs.a(pair));
            keep(pairs.b(pair));
            dirtyPairs.add(pair, true);
        }
    }

    /** Removes an item that has no pairs left. */
    void remove(IngestOutput output, ItemState item) {
        dirtyItems.remove(item);
        drop(item);
        log(output, ChangelogFormat.itemKey(name, item.id), null);
        output.publish(new GraphChange.Item(name, item.id, false));
    }

    /** The last step of a graph's deletion, which covers some times, when its items and pairs have been dealt with. */
    void expire(IngestOutput output, LongPredicate covered) {
        flush(output);
        if (covered.test(configured.time())) {
            configure(output, GraphSettings.DEFAULTS, VoteStamp.NONE);
        }
        if (exists() && covered.test(active) && items.isEmpty() && configured.equals(VoteStamp.NONE)) {
            active = VoteStamp.NEVER;
            output.publish(new GraphChange.Existence(name, false));
        }
    }

    void flush(IngestOutput output) {
        if (dirty) {
            output.log(
                    ChangelogFormat.graphKey(name),
                    exists() ? ChangelogFormat.graph(active, configured, settings) : null);
            dirty = false;
        }
        // Not clear(), which takes as long as the set was ever large.
        for (Iterator<ItemState> waiting = dirtyItems.iterator(); waiting.hasNext(); waiting.remove()) {
            ItemState item = waiting.next();
            item.logged = item.mentioned;
            log(output, ChangelogFormat.itemKey(name, item.id), ChangelogFormat.time(item.logged));
        }
        flushPairs(output);
    }

    void flushPairs(IngestOutput output) {
        dirtyPairs.drain((pair, changed) -> {
            log(output, ChangelogFormat.pairKey(name, pairs.a(pair).id, pairs.b(pair).id), votes.toLog(pair));
            if (changed) {
                output.publish(describe(pair));
            }
            dropIfEmpty(pair);
        });
        freeColumnsIfUnused();
    }

    /** Emits all that {@code pairs} holds of the graph. */
    void describe(Consumer<GraphChange> out) {
        if (exists()) {
            out.accept(new GraphChange.Existence(name, true));
        }
        if (!settings.equals(GraphSettings.DEFAULTS)) {
            out.accept(new GraphChange.Settings(name, settings));
        }
        items.keySet().forEach(id -> out.accept(new GraphChange.Item(name, id, true)));
        pairs.all().forEach(pair -> out.accept(describe(pair)));
    }

    void restoreGraph(ChangelogFormat.@Nullable Value value) {
        active = value == null ? VoteStamp.NEVER : value.in().readVarLong();
        configured = value == null ? VoteStamp.NONE : value.readStamp();
        settings = value == null ? GraphSettings.DEFAULTS : GraphSettings.readFrom(value.in());
    }

    void restoreItem(BinaryReader key, ChangelogFormat.@Nullable Value value) {
        ItemState item = intern(NameRules.item(key.readText()));
        item.logged = value == null ? VoteStamp.NEVER : value.in().readVarLong();
        item.mentioned = Math.max(item.mentioned, item.logged);
        dropIfUnsupported(item);
    }

    /** Replaces the pair's votes, and counts them as mentions of both items. */
    void restorePair(BinaryReader key, ChangelogFormat.@Nullable Value value) {
        ItemState a = intern(NameRules.item(key.readText()));
        ItemState b = intern(NameRules.item(key.readText()));
        if (a.equals(b)) {
            throw UnreadableRecordException.damaged("the votes changelog", "a pair names one item twice");
        }
        int pair = number(pair(a, b), a, b);
        long latest = votes.restore(pair, value);
        a.mentioned = Math.max(a.mentioned, latest);
        b.mentioned = Math.max(b.mentioned, latest);
        dropIfEmpty(pair);
        freeColumnsIfUnused();
        dropIfUnsupported(a);
        dropIfUnsupported(b);
    }

    /** Midway through a changelog, an item is there only as long as its own record or a pair says so. */
    private void dropIfUnsupported(ItemState item) {
        if (item.logged == VoteStamp.NEVER && !item.hasPairs()) {
            drop(item);
        }
    }

    private GraphChange describe(int pair) {
        return new GraphChange.Pair(name, pairs.a(pair).id, pairs.b(pair).id, votes.list(pair));
    }

    private void log(IngestOutput output, byte[] key, byte @Nullable [] value) {
        loggedBytes += key.length + (value == null ? 0 : value.length);
        output.log(key, value);
    }

    /** Columns never shrink, and a graph that is deleted and filled anew must not keep its former size. */
    private void freeColumnsIfUnused() {
        if (pairs.isVacated()) {
            pairs = new PairIndex();
            votes = new PairVotes(observers);
            dirtyPairs = new DirtyPairs();
        }
    }

    private void dropIfEmpty(int pair) {
        if (votes.isEmpty(pair)) {
            pairs.remove(pair);
        }
    }

    /** With none free, the numbers in use are exactly those below the count of items. */
    private ItemState intern(String id) {
        return items.computeIfAbsent(id, unused -> {
            itemBytes += StateSize.ofItem(id);
            return new ItemState(id, freeItemNumbers.isEmpty() ? items.size() : freeItemNumbers.popInt());
        });
    }

    private void drop(ItemState item) {
        items.remove(item.id);
        itemBytes -= StateSize.ofItem(item.id);
        freeItemNumbers.add(item.number);
    }
}
