package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.votes.VoteStamp;

/**
 * An item that exists.
 *
 * <p>Logging every mention would triple the writes. Instead, the latest mention is always either in the item's own
 * record or the time of one of its live votes, and the record is brought up to date when a vote goes.
 */
final class ItemState {
    /** Fills a freed place, so that a deleted id leaves the heap. */
    static final ItemState NOBODY = new ItemState("", -1);

    final String id;

    /** No other item of the graph has it while this one exists. */
    final int number;

    /** Where its pairs begin in the {@link PairIndex}. */
    int firstEnd = PairIndex.NONE;

    long mentioned = VoteStamp.NEVER;

    /** The mention in the item's changelog record, if it has one. */
    long logged = VoteStamp.NEVER;

    ItemState(String id, int number) {
        this.id = id;
        this.number = number;
    }

    boolean hasPairs() {
        return firstEnd != PairIndex.NONE;
    }
}
