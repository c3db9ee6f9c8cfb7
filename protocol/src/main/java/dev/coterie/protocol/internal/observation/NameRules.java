package dev.coterie.protocol.internal.observation;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

/** Checks graph names, item ids and observers. Each method returns its argument or throws. */
public final class NameRules {
    public static final String DEFAULT_GRAPH = "default";

    private NameRules() {}

    public static String graph(String name) {
        boolean valid = !name.isEmpty() && name.length() <= ObservationLimits.GRAPH_NAME_LENGTH;
        for (int i = 0; valid && i < name.length(); i++) {
            char c = name.charAt(i);
            boolean alphanumeric = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
            valid = alphanumeric || (i > 0 && (c == '.' || c == '_' || c == '-'));
        }
        if (!valid) {
            throw new InvalidObservationException(
                    RejectionReason.INVALID_GRAPH,
                    "The graph name is " + quote(name)
                            + ": use 1 to 128 letters, digits, '.', '_' and '-', starting with a letter or digit");
        }
        return name;
    }

    public static String item(String id) {
        return text("item id", id, 1, ObservationLimits.ITEM_BYTES);
    }

    /** The empty name is the anonymous observer. */
    public static String observer(String name) {
        return text("observer", name, 0, ObservationLimits.OBSERVER_BYTES);
    }

    static String marker(String id) {
        return text("marker", id, 1, ObservationLimits.MARKER_BYTES);
    }

    private static String text(String what, String text, int least, int most) {
        int bytes = text.length();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < 0x80) {
                continue;
            }
            bytes += c < 0x800 ? 1 : 2;
            // Half a surrogate pair would be stored as '?', and so turn two ids into one.
            if (Character.isSurrogate(c) && !Character.isSupplementaryCodePoint(text.codePointAt(i++))) {
                throw new InvalidObservationException(
                        RejectionReason.INVALID_ID,
                        "The " + what + " " + quote(text) + " has half a surrogate pair: send whole characters");
            }
        }
        if (bytes < least || bytes > most) {
            throw new InvalidObservationException(
                    RejectionReason.INVALID_ID,
                    "The " + what + " " + quote(text) + " has " + bytes + " bytes: use " + least + " to " + most);
        }
        return text;
    }
}
