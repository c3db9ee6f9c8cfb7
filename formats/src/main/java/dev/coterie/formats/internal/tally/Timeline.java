package dev.coterie.formats.internal.tally;

import dev.coterie.protocol.internal.observation.Observation;
import java.util.Map;
import java.util.TreeMap;

/** The times of one graph's mentions, votes and deletions, which decide what is left at the end of a file. */
final class Timeline {
    private final long now = System.currentTimeMillis();
    private final Moment.Table mentions = new Moment.Table();
    private final Moment.Table votes = new Moment.Table();
    private final Map<Integer, Moment> itemDeletions = new TreeMap<>();
    private Moment graphDeletion = Moment.NEVER;
    private long deletions;

    Moment moment(long timestamp) {
        return new Moment(timestamp == Observation.NO_TIMESTAMP ? 0 : 2 * (timestamp - now) + 1, deletions);
    }

    long timestamp(Moment moment) {
        return moment.hasTimestamp() ? now + (moment.time() - 1) / 2 : Observation.NO_TIMESTAMP;
    }

    Moment.Table mentions() {
        return mentions;
    }

    Moment.Table votes() {
        return votes;
    }

    void deleteItem(int item, long timestamp) {
        deletions++;
        itemDeletions.merge(item, moment(timestamp), Moment::orLater);
    }

    void deleteGraph(long timestamp) {
        deletions++;
        graphDeletion = graphDeletion.orLater(moment(timestamp));
    }

    Moment graphDeletion() {
        return graphDeletion;
    }

    Map<Integer, Moment> itemDeletions() {
        return itemDeletions;
    }

    boolean exists(int item) {
        Moment mention = mentions.get(item);
        return mention.time() != Moment.NEVER.time() && outlivesDeletions(mention, item);
    }

    /** Whether no deletion of the item or of its graph came after the moment. */
    boolean outlivesDeletions(Moment moment, int item) {
        return deletions == 0
                || !moment.isBefore(graphDeletion.orLater(itemDeletions.getOrDefault(item, Moment.NEVER)));
    }
}
