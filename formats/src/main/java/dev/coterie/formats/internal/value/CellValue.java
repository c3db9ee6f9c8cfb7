package dev.coterie.formats.internal.value;

import dev.coterie.formats.internal.tally.GraphTally;

/** What one cell says. */
public record CellValue(Type type, double weight) {
    public static final CellValue SIMILAR = of(1);
    public static final CellValue DISSIMILAR = of(-1);
    public static final CellValue ZERO = new CellValue(Type.ZERO, 0);
    public static final CellValue MUST_LINK = new CellValue(Type.MUST_LINK, 0);
    public static final CellValue CANNOT_LINK = new CellValue(Type.CANNOT_LINK, 0);

    /** A {@link #ZERO} is dissimilar if its column turns out to hold only 0 and 1, and otherwise says nothing. */
    public enum Type {
        WEIGHT,
        ZERO,
        MUST_LINK,
        CANNOT_LINK
    }

    public static CellValue of(double weight) {
        return new CellValue(Type.WEIGHT, weight);
    }

    public void addTo(GraphTally graph, int entry) {
        switch (type) {
            case WEIGHT -> graph.add(entry, weight);
            case ZERO -> graph.addZero(entry);
            case MUST_LINK, CANNOT_LINK -> graph.constrain(entry, type == Type.MUST_LINK);
        }
    }
}
