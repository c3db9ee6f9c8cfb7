package dev.coterie.core.internal.search;

/** One resumable attempt at a better clustering. */
interface SearchAttempt {
    /** Goes on until its counter reads about {@code until}, and says whether the attempt is over. */
    boolean advance(long until);

    /** Once the attempt is over: labels in {@code [0, items)}, which may cost more than those it began with. */
    int[] result();
}
