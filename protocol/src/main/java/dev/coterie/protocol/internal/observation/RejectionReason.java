package dev.coterie.protocol.internal.observation;

import java.util.Locale;

/** Why an observation was rejected. The labels are public: they appear in headers, metrics and problem documents. */
public enum RejectionReason {
    EMPTY,
    TOO_LARGE,
    TOO_DEEP,
    INVALID_UTF8,
    INVALID_JSON,
    INVALID_GRAPH,
    INVALID_ID,
    INVALID_VALUE,
    INVALID_TIMESTAMP,
    MISSING_FIELD,
    CONFLICTING_FIELDS,
    SELF_PAIR,
    TOO_MANY_GRAPHS,
    TOO_MANY_ITEMS,
    TOO_MANY_PAIRS,
    TOO_MANY_OBSERVERS;

    /** For example {@code invalid_json}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
