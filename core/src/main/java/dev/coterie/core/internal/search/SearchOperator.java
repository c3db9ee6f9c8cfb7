package dev.coterie.core.internal.search;

/** The ways in which an {@link IteratedSearch} tries to improve its clustering, in the order of their turns. */
enum SearchOperator {
    /** Forces clusters together, then anneals. */
    MERGE,
    /** Anneals single items, from a random heat. */
    REHEAT,
    /** Moves sets of items together: see {@link CompoundMoves}. */
    COMPOUND,
    /** Anneals small groups of items. */
    REGROUP,
    /** Anneals the groups on which two clusterings agree. */
    CROSS,
    /** Breaks clusters up, then anneals. */
    DISSOLVE
}
