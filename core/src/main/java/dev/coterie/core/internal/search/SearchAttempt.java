package dev.coterie.core.internal.search;

/** One resumable attempt at a better clustering. */
interface SearchAttempt {
    /** Goes on until its meter reads about {@code until}, and says whether the trial is over. */
    boolean advance(long until);

    /** Once the trial is over: labels in {@code [0, items)}, which may cost more than those it began with. */
    int[] result();
}
