package dev.coterie.formats.internal.tally;

import dev.coterie.protocol.internal.observation.Observation;
import java.util.Map;
import java.util.TreeMap;

/**
 * The times of one graph's mentions, votes and deletions. A deletion is only noted, and takes effect when something is
 * read, which saves an index from each item to its votes.
 */
final class GraphTimes {
    private final long now = System.currentTimeMillis();
    private final RecordTime.Table mentions = new RecordTime.Table();
    private final RecordTime.Table votes = new RecordTime.Table();
    private final Map<Integer, RecordTime> itemDeletions = new TreeMap<>();
    private RecordTime graphDeletion = RecordTime.NEVER;
    private long deletions;

    /** The place in the file that is being read, at the time of an observation. */
    RecordTime timeOf(long timestamp) {
        return at(timestamp == Observation.NO_TIMESTAMP ? RecordTime.UNDATED : 2 * (timestamp - now) + 1);
    }

    /** The same, at a time in the scale of {@link RecordTime#time}. */
    RecordTime at(long time) {
        return new RecordTime(time, deletions);
    }

    long timestamp(RecordTime when) {
        return when.time() == RecordTime.UNDATED ? Observation.NO_TIMESTAMP : now + (when.time() - 1) / 2;
    }

    RecordTime.Table mentions() {
        return mentions;
    }

    RecordTime.Table votes() {
        return votes;
    }

    void mention(int item, long time) {
        if (RecordTime.RULES.latest(mentions.get(item).time(), time) == time) {
            mentions.set(item, at(time));
        }
    }

    void deleteItem(int item, long time) {
        deletions++;
        itemDeletions.put(item, at(time));
    }

    void deleteGraph(long time) {
        deletions++;
        graphDeletion = at(time);
    }

    RecordTime itemDeletion(int item) {
        return itemDeletions.getOrDefault(item, RecordTime.NEVER);
    }

    RecordTime graphDeletion() {
        return graphDeletion;
    }

    Map<Integer, RecordTime> itemDeletions() {
        return itemDeletions;
    }

    boolean exists(int item) {
        RecordTime mention = mentions.get(item);
        return mention.happened() && outlivesDeletions(mention, item);
    }

    /** Whether no deletion of the item or of its graph has removed what was said then. */
    boolean outlivesDeletions(RecordTime when, int item) {
        return deletions == 0 || !(when.isRemovedBy(graphDeletion) || when.isRemovedBy(itemDeletion(item)));
    }
}
