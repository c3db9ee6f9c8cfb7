package dev.coterie.formats.internal.text;

/** Input that cannot be read as it stands. The message is one line: the place, the value and the remedy. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String file, String problem) {
        this(MessageText.plain(file) + ": " + problem);
    }

    public BadInputException(String file, long line, String problem) {
        this(MessageText.plain(file) + ", line " + line + ": " + problem);
    }
}
