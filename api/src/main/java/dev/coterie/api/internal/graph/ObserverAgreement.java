package dev.coterie.api.internal.graph;

/** One observer's votes on placed items, and how many of them the clustering goes against. */
public final class ObserverAgreement {
    private final String observer;
    int votes;
    int overruled;

    ObserverAgreement(String observer) {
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
