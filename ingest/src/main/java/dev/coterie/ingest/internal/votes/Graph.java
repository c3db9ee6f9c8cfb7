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
final class Graph {
    final String name;
    final Erasures erasures;
    PairVotes votes;

    private final ObserverNames observers;
    private final Map<String, Item> items = new HashMap<>();
    private final IntArrayList freeItemNumbers = new IntArrayList();
    private final Set<Item> touchedItems = new LinkedHashSet<>();
    private PairIndex pairs = new PairIndex();
    private Touched touchedPairs = new Touched();

    /** The latest mention or change of settings. The graph exists from the first until a deletion covers the last. */
    private long active = Changelog.NEVER;

    private long configured = Changelog.NEVER;
    private GraphSettings settings = GraphSettings.DEFAULTS;
    private boolean touched;

    Graph(String name, ObserverNames observers) {
        this.name = name;
        this.observers = observers;
        votes = new PairVotes(observers);
        erasures = new Erasures(name);
    }

    boolean exists() {
        return active != Changelog.NEVER;
    }

    /** Whether there is nothing at all to remember. */
    boolean isBlank() {
        return !exists() && items.isEmpty() && erasures.size() == 0;
    }

    Collection<Item> items() {
        return items.values();
    }

    IntList pairsOf(Item item) {
        return pairs.pairsOf(item);
    }

    @Nullable
    Item item(String id) {
        return items.get(id);
    }

    /** The pair's number, or {@link PairIndex#NONE}. */
    int pair(@Nullable Item one, @Nullable Item other) {
        return one == null || other == null ? PairIndex.NONE : pairs.find(one, other);
    }

    /** Takes the number as {@link #pair} found it, and gives the pair one if it had none. */
    int number(int known, Item one, Item other) {
        return known != PairIndex.NONE ? known : pairs.add(one, other);
    }

    void activate(Journal journal, long time) {
        if (!exists()) {
            journal.publish(new GraphChange.Existence(name, true));
        }
        touched |= time > active;
        active = Math.max(active, time);
    }

    void configure(Journal journal, GraphSettings value, long time) {
        activate(journal, time);
        if (time >= configured) {
            replaceSettings(journal, value, time);
        }
    }

    /** Takes the item as {@link #item} found it. The mention is only safe once a vote or {@link #keep} logs it. */
    Item mention(Journal journal, @Nullable Item known, String id, long time) {
        Item item = known;
        if (item == null) {
            item = intern(id);
            journal.publish(new GraphChange.Item(name, id, true));
        }
        item.mentioned = Math.max(item.mentioned, time);
        return item;
    }

    /** Logs an item's latest mention, which no live vote may be there to show. */
    void keep(Item item) {
        if (item.logged < item.mentioned) {
            touchedItems.add(item);
        }
    }

    void put(int pair, Vote vote, long time) {
        touchedPairs.add(pair, votes.put(pair, vote, time));
    }

    /** See {@link PairVotes#remove}. */
    void remove(int pair, @Nullable String observer, long upTo) {
        if (votes.remove(pair, observer, upTo)) {
            keep(pairs.a(pair));
            keep(pairs.b(pair));
            touchedPairs.add(pair, true);
        }
    }

    /** Removes an item that has no pairs left. */
    void remove(Journal journal, Item item) {
        touchedItems.remove(item);
        flushPairs(journal);
        drop(item);
        journal.log(itemKey(item), null);
        journal.publish(new GraphChange.Item(name, item.id, false));
    }

    /** The last step of a graph's deletion, when its items and pairs have been dealt with. */
    void expire(Journal journal, long upTo) {
        flush(journal);
        if (configured <= upTo) {
            replaceSettings(journal, GraphSettings.DEFAULTS, Changelog.NEVER);
        }
        if (exists() && active <= upTo) {
            active = Changelog.NEVER;
            journal.publish(new GraphChange.Existence(name, false));
        }
    }

    void flush(Journal journal) {
        if (touched) {
            BinaryWriter value = Changelog.value().writeVarLong(active).writeVarLong(configured);
            settings.writeTo(value);
            journal.log(Changelog.key(Changelog.GRAPH, name).toBytes(), exists() ? value.toBytes() : null);
            touched = false;
        }
        for (Item item : touchedItems) {
            item.logged = item.mentioned;
            journal.log(itemKey(item), Changelog.time(item.logged));
        }
        touchedItems.clear();
        flushPairs(journal);
    }

    void restoreGraph(@Nullable BinaryReader value) {
        active = value == null ? Changelog.NEVER : value.readVarLong();
        configured = value == null ? Changelog.NEVER : value.readVarLong();
        settings = value == null ? GraphSettings.DEFAULTS : GraphSettings.readFrom(value);
    }

    void restoreItem(BinaryReader key, @Nullable BinaryReader value) {
        Item item = intern(key.readText());
        item.logged = value == null ? Changelog.NEVER : value.readVarLong();
        item.mentioned = Math.max(item.mentioned, item.logged);
        dropIfUnsupported(item);
    }

    /** Replaces the pair's votes, and counts them as mentions of both items. */
    void restorePair(BinaryReader key, @Nullable BinaryReader value) {
        Item a = intern(key.readText());
        Item b = intern(key.readText());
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
    private void dropIfUnsupported(Item item) {
        if (item.logged == Changelog.NEVER && item.firstEnd == PairIndex.NONE) {
            drop(item);
        }
    }

    private void replaceSettings(Journal journal, GraphSettings value, long time) {
        if (!value.equals(settings)) {
            journal.publish(new GraphChange.Settings(name, value));
        }
        settings = value;
        configured = time;
        touched = true;
    }

    private void flushPairs(Journal journal) {
        touchedPairs.drain((pair, changed) -> {
            String a = pairs.a(pair).id;
            String b = pairs.b(pair).id;
            journal.log(
                    Changelog.key(Changelog.PAIR, name)
                            .writeText(a)
                            .writeText(b)
                            .toBytes(),
                    votes.toLog(pair));
            if (changed) {
                journal.publish(new GraphChange.Pair(name, a, b, votes.list(pair)));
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
            touchedPairs = new Touched();
        }
    }

    private void dropIfEmpty(int pair) {
        if (votes.isEmpty(pair)) {
            pairs.remove(pair);
        }
    }

    /** With none free, the numbers in use are exactly those below the count of items. */
    private Item intern(String id) {
        return items.computeIfAbsent(
                id, unused -> new Item(id, freeItemNumbers.isEmpty() ? items.size() : freeItemNumbers.popInt()));
    }

    private void drop(Item item) {
        items.remove(item.id);
        freeItemNumbers.add(item.number);
    }

    private byte[] itemKey(Item item) {
        return Changelog.key(Changelog.ITEM, name).writeText(item.id).toBytes();
    }
}
