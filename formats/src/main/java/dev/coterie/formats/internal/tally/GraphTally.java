package dev.coterie.formats.internal.tally;

import dev.coterie.formats.internal.tally.VoteTable.Mark;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationLimits;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.votes.VoteRules;
import org.jspecify.annotations.Nullable;

/**
 * What a file says of one graph. Records follow the stream's {@link VoteRules}, with one difference: an observer's
 * rows on a pair that have no timestamp add up. Among those, a constraint stands instead of the weights, and
 * cannot-link instead of must-link.
 */
public final class GraphTally {
    /** The first row whose source cannot be used. It stops only a run that needs the sources. */
    public record SourceFault(long line, String problem) {}

    final NameIndex items = new NameIndex();
    final NameIndex observers = new NameIndex();
    final ItemSources sources = new ItemSources();
    final VoteTable votes = new VoteTable();
    final GraphTimes times = new GraphTimes();
    final TallyUpdate update = new TallyUpdate(this);

    private final Runnable onGrowth;
    private LongColumn zeros = new LongColumn();
    private int contradiction = HashIndex.ABSENT;
    private @Nullable SourceFault sourceFault;

    GraphTally(Runnable onGrowth) {
        this.onGrowth = onGrowth;
        observers.intern(Vote.ANONYMOUS);
    }

    /** Declares an item and returns its number. */
    public int item(String id) {
        int known = items.size();
        int item = items.intern(id);
        if (item == known) {
            onGrowth.run();
        }
        return item;
    }

    /** Notes an item's source. A blank one says nothing. */
    public void source(int item, String source, long line) {
        if (source.isEmpty() || sourceFault != null) {
            return;
        }
        if (source.length() > ObservationLimits.ITEM_BYTES) {
            sourceFault = new SourceFault(
                    line,
                    "the source " + MessageText.quoted(source) + " has more than "
                            + MessageText.count(ObservationLimits.ITEM_BYTES, "character")
                            + ". Give it a shorter name");
            return;
        }
        String known = sources.putIfAbsent(item, source);
        if (!known.equals(source)) {
            sourceFault = new SourceFault(
                    line,
                    "the item " + MessageText.quoted(items.name(item)) + " has two sources, "
                            + MessageText.quoted(known) + " and " + MessageText.quoted(source)
                            + ". Correct one. If each source"
                            + " numbers its own items, name the columns source_dataset_l and source_dataset_r");
        }
    }

    public @Nullable SourceFault sourceFault() {
        return sourceFault;
    }

    public void prefixItems(String prefix) {
        items.prefixAll(prefix);
    }

    /** The number of an observer's vote on a pair of distinct items. It is {@link #entries} if the vote is new. */
    public int entry(int u, int v, String observer) {
        int known = votes.size();
        int entry = votes.entry(u, v, observer.isEmpty() ? 0 : observers.intern(observer));
        if (entry == known) {
            onGrowth.run();
        }
        return entry;
    }

    public int entries() {
        return votes.size();
    }

    public double weight(int entry) {
        return votes.weight(entry);
    }

    public void add(int entry, double weight) {
        votes.add(entry, weight);
    }

    /** Counts a 0 whose meaning waits for the rest of its column. */
    public void addZero(int entry) {
        zeros.set(entry, zeros.get(entry) + 1);
    }

    public void constrain(int entry, boolean mustLink) {
        Mark before = votes.mark(entry);
        Mark mark = mustLink ? Mark.MUST_LINK : Mark.CANNOT_LINK;
        if (before != Mark.NONE && before != mark) {
            contradiction = entry;
            mark = Mark.CANNOT_LINK;
        }
        votes.mark(entry, mark);
    }

    public void accept(Observation observation) {
        RecordTime.RULES.apply(
                observation, times.timeOf(observation.timestamp()).stamp(), update);
    }

    /** Ends the reading. Each waiting 0 becomes a vote of the given weight. */
    void finish(double weightOfZero, ReadingNotes notes) {
        items.seal();
        votes.seal();
        long displaced = 0;
        for (int entry = 0; entry < votes.size(); entry++) {
            votes.add(entry, weightOfZero * (double) zeros.get(entry));
            if (Math.abs(votes.weight(entry)) > ObservationLimits.WEIGHT) {
                throw notes.refusal("the rows of " + pair(entry) + " add up to "
                        + MessageText.number(votes.weight(entry)) + ". Scale the weights to lie within 1e12");
            }
            displaced += votes.mark(entry) != Mark.NONE && votes.weight(entry) != 0 && stands(entry) ? 1 : 0;
        }
        zeros = new LongColumn();
        if (displaced > 0) {
            notes.warn(
                    "on " + MessageText.count(displaced, "pair") + " one observer gives both a constraint and a weight,"
                            + " and only the constraint counts. To keep both, give the constraints an observer of their own");
        }
        if (contradiction != HashIndex.ABSENT && votes.mark(contradiction) == Mark.CANNOT_LINK) {
            notes.warn("constraints conflict: one observer gives both must-link and cannot-link for "
                    + pair(contradiction) + ". Cannot-link wins");
        }
        if (sourceFault != null) {
            notes.warn(
                    "the sources cannot be used, because on line " + sourceFault.line() + " " + sourceFault.problem());
        }
        if (update.repeats() > 0) {
            notes.warn(MessageText.count(update.repeats(), "record")
                    + " with no timestamp repeated an observer's pair, and were added"
                    + " up. For a later vote to replace an earlier one, as on the stream, give them timestamps");
        }
    }

    /** Whether an entry was not removed by a deletion. */
    boolean stands(int entry) {
        RecordTime cast = times.votes().get(entry);
        return times.outlivesDeletions(cast, votes.first(entry)) && times.outlivesDeletions(cast, votes.second(entry));
    }

    /** The vote of an entry that is not a retraction. */
    Vote vote(int entry) {
        String observer = observers.name(votes.observer(entry));
        return switch (votes.mark(entry)) {
            case MUST_LINK -> Vote.mustLink(observer);
            case CANNOT_LINK -> Vote.cannotLink(observer);
            default -> Vote.of(observer, votes.weight(entry));
        };
    }

    private String pair(int entry) {
        return MessageText.quoted(items.name(votes.first(entry))) + " and "
                + MessageText.quoted(items.name(votes.second(entry)));
    }
}
