package dev.coterie.protocol.internal.binary;

import org.jspecify.annotations.Nullable;

/** An internal record is damaged or comes from a newer release. Retrying cannot help, and skipping would lose data. */
public final class UnreadableRecordException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnreadableRecordException(String message) {
        super(message);
    }

    /** For bytes that no release has written. {@code where} is a topic, or a graph in one. */
    public static UnreadableRecordException damaged(String where, @Nullable String problem) {
        return new UnreadableRecordException("A record of " + where + " is damaged (" + problem
                + "): check that only Coterie writes to its internal topics");
    }
}
