package dev.coterie.formats.internal.value;

import dev.coterie.formats.internal.tally.GraphTally;

/** What one cell says. */
public record Value(Type type, double weight) {
    public static final Value SIMILAR = of(1);
    public static final Value DISSIMILAR = of(-1);
    public static final Value ZERO = new Value(Type.ZERO, 0);
    public static final Value MUST_LINK = new Value(Type.MUST_LINK, 0);
    public static final Value CANNOT_LINK = new Value(Type.CANNOT_LINK, 0);

    /** A {@link #ZERO} is dissimilar if its column turns out to hold only 0 and 1, and otherwise says nothing. */
    public enum Type {
        WEIGHT,
        ZERO,
        MUST_LINK,
        CANNOT_LINK
    }

    public static Value of(double weight) {
        return new Value(Type.WEIGHT, weight);
    }

    public void addTo(GraphTally graph, int entry) {
        switch (type) {
            case WEIGHT -> graph.add(entry, weight);
            case ZERO -> graph.addZero(entry);
            case MUST_LINK, CANNOT_LINK -> graph.constrain(entry, type == Type.MUST_LINK);
        }
    }
}
