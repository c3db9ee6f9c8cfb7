package dev.coterie.core.internal.solve;

import java.util.Locale;

/** The stage that gave an answer or a bound, or that spent some time. */
public enum StageName {
    /** Contractions and decompositions alone. */
    REDUCTION,
    /** Every clustering of a tiny kernel was tried. */
    EXHAUSTIVE,
    /** The clustering that the solve started from. */
    PREVIOUS,
    /** One descent by moves, merges and splits. */
    DESCENT,
    /** The paper's program, by ALM with a λ search. */
    ALM,
    /** The strong search. */
    SEARCH,
    /** Cycles and other linear inequalities. */
    CYCLES,
    /** The tightened program. */
    TIGHTENED,
    /** Branch and bound. */
    BRANCHING,
    /** A matching between duplicate-free sources. */
    MATCHING;

    /** The name in summaries and metrics. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
