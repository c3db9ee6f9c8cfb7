package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One graph's items and pairs, kept in step with the changelog and with {@code pairs}. It knows how to change, and
 * {@link Rules} decides when. Pairs are written at {@link #flush}, so that a busy pair is written once a batch.
 */
final class Graph {
    final String name;
    final Erasures erasures;

    private final ObserverNames observers;
    private final Map<String, Item> items = new HashMap<>();
    private final List<Pair> touchedPairs = new ArrayList<>();
    private final Set<Item> touchedItems = new LinkedHashSet<>();
    private int numbered;
    private int pairs;

    /** The latest mention or change of settings. The graph exists from the first until a deletion covers the last. */
    private long active = Changelog.NEVER;

    private long configured = Changelog.NEVER;
    private GraphSettings settings = GraphSettings.DEFAULTS;
    private boolean touched;

    Graph(String name, ObserverNames observers) {
        this.name = name;
        this.observers = observers;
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

    int pairs() {
        return pairs;
    }

    @Nullable
    Item item(String id) {
        return items.get(id);
    }

    static @Nullable Pair pair(@Nullable Item one, @Nullable Item other) {
        return one == null || other == null ? null : one.pairs.get(new Pair(one, other));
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

    void put(Pair pair, Vote vote, long time) {
        if (pair.isEmpty()) {
            link(pair);
        }
        pair.put(vote, time, observers);
        touch(pair);
    }

    /** See {@link Pair#remove}. */
    void remove(Pair pair, @Nullable String observer, long upTo) {
        if (pair.remove(observer, upTo)) {
            keep(pair.a);
            keep(pair.b);
            touch(pair);
            if (pair.isEmpty()) {
                unlink(pair);
            }
        }
    }

    /** Removes an item that has no pairs left. */
    void remove(Journal journal, Item item) {
        touchedItems.remove(item);
        flushPairs(journal);
        items.remove(item.id);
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

    void restorePair(BinaryReader key, @Nullable BinaryReader value) {
        Pair pair = new Pair(intern(key.readText()), intern(key.readText()));
        if (pair.a.pairs.contains(pair)) {
            unlink(pair);
        }
        if (value != null) {
            pair.restore(value, observers);
            link(pair);
        }
        dropIfUnsupported(pair.a);
        dropIfUnsupported(pair.b);
    }

    /** Midway through a changelog, an item is there only as long as its own record or a pair says so. */
    private void dropIfUnsupported(Item item) {
        if (item.logged == Changelog.NEVER && item.pairs.isEmpty()) {
            items.remove(item.id);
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
        for (Pair pair : touchedPairs) {
            BinaryWriter key = Changelog.key(Changelog.PAIR, name);
            journal.log(key.writeText(pair.a.id).writeText(pair.b.id).toBytes(), pair.toLog());
            if (pair.changed) {
                journal.publish(new GraphChange.Pair(name, pair.a.id, pair.b.id, pair.votes()));
            }
            pair.touched = false;
            pair.changed = false;
        }
        touchedPairs.clear();
    }

    private void touch(Pair pair) {
        if (!pair.touched) {
            pair.touched = true;
            touchedPairs.add(pair);
        }
    }

    private Item intern(String id) {
        return items.computeIfAbsent(id, unused -> new Item(id, numbered++));
    }

    private void link(Pair pair) {
        pair.a.pairs.add(pair);
        pair.b.pairs.add(pair);
        pairs++;
    }

    private void unlink(Pair pair) {
        pair.a.pairs.remove(pair);
        pair.b.pairs.remove(pair);
        pairs--;
    }

    private byte[] itemKey(Item item) {
        return Changelog.key(Changelog.ITEM, name).writeText(item.id).toBytes();
    }
}
