package dev.coterie.protocol.internal.observation;

/** The fixed limits on one observation. Those on a graph's size are settings of the ingest role. */
public final class ObservationLimits {
    /** Key and value together. */
    public static final int RECORD_BYTES = 256 << 10;

    public static final int NESTING_DEPTH = 32;
    public static final int ITEM_BYTES = 1024;
    public static final int OBSERVER_BYTES = 256;
    public static final int MARKER_BYTES = 128;
    public static final int GRAPH_NAME_LENGTH = 128;

    /** The greatest magnitude of one vote, and the greatest unobserved penalty. */
    public static final double WEIGHT = 1e12;

    /** 0000-01-01T00:00:00Z. */
    public static final long EARLIEST_TIMESTAMP = -62_167_219_200_000L;

    /** The end of the year 9999. Microseconds or nanoseconds sent by mistake lie beyond it. */
    public static final long LATEST_TIMESTAMP = 253_402_300_799_999L;

    public static final long TIME_LIMIT_MILLIS = 3_600_000;

    private ObservationLimits() {}
}
