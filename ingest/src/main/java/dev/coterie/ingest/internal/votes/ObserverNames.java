package dev.coterie.ingest.internal.votes;

/** Lets the votes of one observer share one string. A cache of fixed size, so that it needs no cleaning up. */
final class ObserverNames {
    private final String[] recent = new String[4096];

    String share(String name) {
        int slot = name.hashCode() & (recent.length - 1);
        if (!name.equals(recent[slot])) {
            recent[slot] = name;
        }
        return recent[slot];
    }
}
