package dev.coterie.protocol.internal.observation;

/** The headers of a record on the {@code rejected} topic. Every value is UTF-8 text. */
public final class RejectedHeaders {
    /** A {@link RejectionReason#label}. */
    public static final String REASON = "coterie.reason";

    /** The value that was wrong, and the remedy. */
    public static final String MESSAGE = "coterie.message";

    public static final String TOPIC = "coterie.topic";
    public static final String PARTITION = "coterie.partition";
    public static final String OFFSET = "coterie.offset";

    /** The original record's own time, in epoch milliseconds. */
    public static final String TIMESTAMP = "coterie.timestamp";

    /** Present when the record was valid, and its graph was full. */
    public static final String GRAPH = "coterie.graph";

    /** Present when the original was too large to copy whole. Gives the size of its key and value. */
    public static final String TRUNCATED = "coterie.truncated";

    private RejectedHeaders() {}
}
