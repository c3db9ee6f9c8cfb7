package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One graph's items and pairs, kept in step with the changelog and with {@code pairs}. It knows how to change, and
 * {@link Rules} decides when. Pairs are written at {@link #flush}, so that a busy pair is written once a batch.
 * One that has lost its last vote keeps its number until then.
 */
final class GraphVotes {
    final String name;
    final RemovalTimes removals;
    PairVotes votes;

    private final ObserverNames observers;
    private final Map<String, ItemState> items = new HashMap<>();
    private final IntArrayList freeItemNumbers = new IntArrayList();
    private final Set<ItemState> dirtyItems = new LinkedHashSet<>();
    private PairIndex pairs = new PairIndex();
    private DirtyPairs dirtyPairs = new DirtyPairs();

    /** The latest mention or change of settings. The graph exists from the first until a deletion covers the last. */
    private long active = ChangelogFormat.NEVER;

    private long configured = ChangelogFormat.NEVER;
    private GraphSettings settings = GraphSettings.DEFAULTS;
    private boolean touched;

    GraphVotes(String name, ObserverNames observers) {
        this.name = name;
        this.observers = observers;
        votes = new PairVotes(observers);
        removals = new RemovalTimes(name);
    }

    boolean exists() {
        return active != ChangelogFormat.NEVER;
    }

    /** Whether there is nothing at all to remember. */
    boolean isBlank() {
        return !exists() && items.isEmpty() && removals.size() == 0;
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

    void activate(IngestOutput output, long time) {
        if (!exists()) {
            output.publish(new GraphChange.Existence(name, true));
        }
        touched |= time > active;
        active = Math.max(active, time);
    }

    void configure(IngestOutput output, GraphSettings value, long time) {
        activate(output, time);
        if (time >= configured) {
            replaceSettings(output, value, time);
        }
    }

    /** Takes the item as {@link #item} found it. The mention is only safe once a vote or {@link #keep} logs it. */
    ItemState mention(IngestOutput output, @Nullable ItemState known, String id, long time) {
        ItemState item = known;
        if (item == null) {
            item = intern(id);
            output.publish(new GraphChange.Item(name, id, true));
        }
        item.mentioned = Math.max(item.mentioned, time);
        return item;
    }

    /** Logs an item's latest mention, which no live vote may be there to show. */
    void keep(ItemState item) {
        if (item.logged < item.mentioned) {
            dirtyItems.add(item);
        }
    }

    void put(int pair, Vote vote, long time) {
        dirtyPairs.add(pair, votes.put(pair, vote, time));
    }

    /** See {@link PairVotes#remove}. */
    void remove(int pair, @Nullable String observer, long upTo) {
        if (votes.remove(pair, observer, upTo)) {
            keep(pairs.a(pair));
            keep(pairs.b(pair));
            dirtyPairs.add(pair, true);
        }
    }

    /** Removes an item that has no pairs left. */
    void remove(IngestOutput output, ItemState item) {
        dirtyItems.remove(item);
        flushPairs(output);
        drop(item);
        output.log(itemKey(item), null);
        output.publish(new GraphChange.Item(name, item.id, false));
    }

    /** The last step of a graph's deletion, when its items and pairs have been dealt with. */
    void expire(IngestOutput output, long upTo) {
        flush(output);
        if (configured <= upTo) {
            replaceSettings(output, GraphSettings.DEFAULTS, ChangelogFormat.NEVER);
        }
        if (exists() && active <= upTo) {
            active = ChangelogFormat.NEVER;
            output.publish(new GraphChange.Existence(name, false));
        }
    }

    void flush(IngestOutput output) {
        if (touched) {
            BinaryWriter value = ChangelogFormat.value().writeVarLong(active).writeVarLong(configured);
            settings.writeTo(value);
            output.log(ChangelogFormat.key(ChangelogFormat.GRAPH, name).toBytes(), exists() ? value.toBytes() : null);
            touched = false;
        }
        for (ItemState item : dirtyItems) {
            item.logged = item.mentioned;
            output.log(itemKey(item), ChangelogFormat.time(item.logged));
        }
        dirtyItems.clear();
        flushPairs(output);
    }

    void restoreGraph(@Nullable BinaryReader value) {
        active = value == null ? ChangelogFormat.NEVER : value.readVarLong();
        configured = value == null ? ChangelogFormat.NEVER : value.readVarLong();
        settings = value == null ? GraphSettings.DEFAULTS : GraphSettings.readFrom(value);
    }

    void restoreItem(BinaryReader key, @Nullable BinaryReader value) {
        ItemState item = intern(key.readText());
        item.logged = value == null ? ChangelogFormat.NEVER : value.readVarLong();
        item.mentioned = Math.max(item.mentioned, item.logged);
        dropIfUnsupported(item);
    }

    /** Replaces the pair's votes, and counts them as mentions of both items. */
    void restorePair(BinaryReader key, @Nullable BinaryReader value) {
        ItemState a = intern(key.readText());
        ItemState b = intern(key.readText());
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
        if (item.logged == ChangelogFormat.NEVER && item.firstEnd == PairIndex.NONE) {
            drop(item);
        }
    }

    private void replaceSettings(IngestOutput output, GraphSettings value, long time) {
        if (!value.equals(settings)) {
            output.publish(new GraphChange.Settings(name, value));
        }
        settings = value;
        configured = time;
        touched = true;
    }

    private void flushPairs(IngestOutput output) {
        dirtyPairs.drain((pair, changed) -> {
            String a = pairs.a(pair).id;
            String b = pairs.b(pair).id;
            output.log(
                    ChangelogFormat.key(ChangelogFormat.PAIR, name)
                            .writeText(a)
                            .writeText(b)
                            .toBytes(),
                    votes.toLog(pair));
            if (changed) {
                output.publish(new GraphChange.Pair(name, a, b, votes.list(pair)));
            }
            dropIfEmpty(pair);
        });
        freeColumnsIfUnused();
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
        return items.computeIfAbsent(
                id, unused -> new ItemState(id, freeItemNumbers.isEmpty() ? items.size() : freeItemNumbers.popInt()));
    }

    private void drop(ItemState item) {
        items.remove(item.id);
        freeItemNumbers.add(item.number);
    }

    private byte[] itemKey(ItemState item) {
        return ChangelogFormat.key(ChangelogFormat.ITEM, name)
                .writeText(item.id)
                .toBytes();
    }
}
