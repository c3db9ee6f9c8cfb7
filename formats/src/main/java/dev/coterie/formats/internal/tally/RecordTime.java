package dev.coterie.formats.internal.tally;

import dev.coterie.protocol.internal.votes.VoteRules;
import dev.coterie.protocol.internal.votes.VoteStamp;

/**
 * When something was said. A record with no timestamp counts as said at the time of reading, as it would be if sent.
 *
 * @param time {@link #UNDATED} for no timestamp; otherwise twice the milliseconds after the time of reading, plus 1
 * @param deletions how many deletions the file held up to here, which tells those that came later
 */
record RecordTime(long time, long deletions) {
    static final long UNDATED = 0;
    static final RecordTime NEVER = new RecordTime(VoteStamp.NEVER, 0);

    /** The parser lets no time of the future into a file's tally, so there is no horizon. */
    static final VoteRules RULES = new VoteRules(Long.MAX_VALUE);

    /** A file's records all have one order, like those of one key. */
    VoteStamp stamp() {
        return new VoteStamp(time, VoteStamp.ANY_KEY);
    }

    /** An earlier deletion has had its say already, when the rules let this be stored. */
    boolean isRemovedBy(RecordTime deletion) {
        return deletion.deletions > deletions && RULES.removes(deletion.time, time);
    }

    boolean happened() {
        return time != VoteStamp.NEVER;
    }

    /** One for each number. It costs nothing until a file has a timestamp or a deletion. */
    static final class Table {
        private final LongColumn times = new LongColumn();
        private final LongColumn deletions = new LongColumn();

        RecordTime get(int index) {
            return new RecordTime(times.get(index), deletions.get(index));
        }

        void set(int index, RecordTime when) {
            times.set(index, when.time());
            deletions.set(index, when.deletions());
        }
    }
}
