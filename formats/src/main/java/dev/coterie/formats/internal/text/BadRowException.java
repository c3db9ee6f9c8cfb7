package dev.coterie.formats.internal.text;

/** One row cannot be read, but the next may be. The message gives the value and the remedy. */
public final class BadRowException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadRowException(String problem) {
        // No stack trace: skipping a million bad rows should be no slower than reading good ones.
        super(problem, null, false, false);
    }
}
