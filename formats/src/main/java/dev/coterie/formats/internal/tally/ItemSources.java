package dev.coterie.formats.internal.tally;

import org.jspecify.annotations.Nullable;

/** The source of each item of one graph, as its first row gave it. */
final class ItemSources {
    private final NameIndex names = new NameIndex();
    /** One more than the source's number, so that 0 is none. */
    private final LongColumn sourceOf = new LongColumn();

    /** Gives an item its source unless it has one, and returns the one that it has now. */
    String putIfAbsent(int item, String source) {
        String known = get(item);
        if (known == null) {
            sourceOf.set(item, names.intern(source) + 1L);
        }
        return known == null ? source : known;
    }

    @Nullable
    String get(int item) {
        return sourceOf.get(item) == 0 ? null : names.name((int) sourceOf.get(item) - 1);
    }
}
