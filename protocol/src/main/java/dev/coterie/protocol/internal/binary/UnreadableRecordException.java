package dev.coterie.protocol.internal.binary;

/** An internal record is damaged or comes from a newer release. Retrying cannot help, and skipping would lose data. */
public final class UnreadableRecordException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnreadableRecordException(String message) {
        super(message);
    }
}
