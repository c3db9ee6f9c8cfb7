package dev.coterie.api.internal.graph;

/** One observer's votes on placed items, and how many of them the clustering goes against. */
public final class Tally {
    private final String observer;
    int votes;
    int overruled;

    Tally(String observer) {
        this.observer = observer;
    }

    public String observer() {
        return observer;
    }

    public int votes() {
        return votes;
    }

    public int overruled() {
        return overruled;
    }
}
