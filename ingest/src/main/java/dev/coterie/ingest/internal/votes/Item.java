package dev.coterie.ingest.internal.votes;

import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;

/**
 * An item that exists, and its pairs.
 *
 * <p>Logging every mention would triple the writes. Instead, the latest mention is always either in the item's own
 * record or the time of one of its live votes, and the record is brought up to date when a vote goes.
 */
final class Item {
    final String id;

    /** Hashes pairs. Unlike the hash of an id, it cannot be made to collide. */
    final int number;

    final ObjectOpenHashSet<Pair> pairs = new ObjectOpenHashSet<>(2);

    long mentioned = Changelog.NEVER;

    /** The mention in the item's changelog record, if it has one. */
    long logged = Changelog.NEVER;

    Item(String id, int number) {
        this.id = id;
        this.number = number;
    }
}
