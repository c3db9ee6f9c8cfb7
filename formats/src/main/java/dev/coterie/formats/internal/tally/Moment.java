package dev.coterie.formats.internal.tally;

/**
 * When something was said. A record with no timestamp counts as said at the time of reading, as it would be if sent.
 *
 * @param time 0 for no timestamp; otherwise twice the milliseconds after the time of reading, plus 1
 * @param deletions how many deletions the file held up to here, which settles a tie with one of them
 */
record Moment(long time, long deletions) {
    static final Moment NEVER = new Moment(Long.MIN_VALUE, 0);

    boolean isBefore(Moment other) {
        return time != other.time ? time < other.time : deletions < other.deletions;
    }

    boolean hasTimestamp() {
        return time != 0;
    }

    Moment orLater(Moment other) {
        return isBefore(other) ? other : this;
    }

    /** A moment for each number. It costs nothing until a file has a timestamp or a deletion. */
    static final class Table {
        private final Column times = new Column();
        private final Column deletions = new Column();

        Moment get(int index) {
            return new Moment(times.get(index), deletions.get(index));
        }

        void set(int index, Moment moment) {
            times.set(index, moment.time());
            deletions.set(index, moment.deletions());
        }
    }
}
