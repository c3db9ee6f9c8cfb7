package dev.coterie.protocol.internal.observation;

/** An observation is refused. The message is one printable line with the value and the remedy. */
public final class InvalidObservationException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int QUOTED_CHARACTERS = 60;

    private final RejectionReason reason;

    public InvalidObservationException(RejectionReason reason, String message) {
        // No stack trace: a feed of bad records should cost no more than a feed of good ones.
        super(message, null, false, false);
        this.reason = reason;
    }

    public RejectionReason reason() {
        return reason;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** A user's text, shortened and safe to print in a header, a log or a terminal. */
    public static String quote(String text) {
        return '"' + printable(text, QUOTED_CHARACTERS) + '"';
    }

    static String printable(String text, int limit) {
        StringBuilder result = new StringBuilder();
        text.codePoints().limit(limit).forEach(point -> {
            switch (Character.getType(point)) {
                case Character.CONTROL,
                        Character.FORMAT,
                        Character.SURROGATE,
                        Character.LINE_SEPARATOR,
                        Character.PARAGRAPH_SEPARATOR -> result.append(String.format("\\u%04x", point));
                default -> result.appendCodePoint(point);
            }
        });
        return text.codePointCount(0, text.length()) > limit ? result + "…" : result.toString();
    }
}
