package dev.coterie.formats.internal.tally;

import dev.coterie.protocol.internal.observation.Observation;
import java.util.Map;
import java.util.TreeMap;

/**
 * The times of one graph's mentions, votes and deletions. A deletion is only noted, and takes effect when something is
 * read, which saves an index from each item to its votes.
 */
final class Timeline {
    private final long now = System.currentTimeMillis();
    private final Moment.Table mentions = new Moment.Table();
    private final Moment.Table votes = new Moment.Table();
    private final Map<Integer, Moment> itemDeletions = new TreeMap<>();
    private Moment graphDeletion = Moment.NEVER;
    private long deletions;

    /** The place in the file that is being read, at the time of an observation. */
    Moment moment(long timestamp) {
        return at(timestamp == Observation.NO_TIMESTAMP ? Moment.UNDATED : 2 * (timestamp - now) + 1);
    }

    /** The same, at the time of a moment. */
    Moment at(long time) {
        return new Moment(time, deletions);
    }

    long timestamp(Moment moment) {
        return moment.time() == Moment.UNDATED ? Observation.NO_TIMESTAMP : now + (moment.time() - 1) / 2;
    }

    Moment.Table mentions() {
        return mentions;
    }

    Moment.Table votes() {
        return votes;
    }

    void mention(int item, long time) {
        if (Moment.RULES.latest(mentions.get(item).time(), time) == time) {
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

    Moment itemDeletion(int item) {
        return itemDeletions.getOrDefault(item, Moment.NEVER);
    }

    Moment graphDeletion() {
        return graphDeletion;
    }

    Map<Integer, Moment> itemDeletions() {
        return itemDeletions;
    }

    boolean exists(int item) {
        Moment mention = mentions.get(item);
        return mention.happened() && outlivesDeletions(mention, item);
    }

    /** Whether no deletion of the item or of its graph has removed what was said at the moment. */
    boolean outlivesDeletions(Moment moment, int item) {
        return deletions == 0 || !(moment.isRemovedBy(graphDeletion) || moment.isRemovedBy(itemDeletion(item)));
    }
}
