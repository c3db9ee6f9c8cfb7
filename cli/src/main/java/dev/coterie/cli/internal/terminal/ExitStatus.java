package dev.coterie.cli.internal.terminal;

/** The exit statuses of the public contract. */
public final class ExitStatus {
    public static final int DONE = 0;

    /** A failure at run time, or a proof that does not hold. */
    public static final int FAILURE = 1;

    public static final int BAD_INPUT = 2;

    /** {@code --method paper} ended with status {@code failed}. */
    public static final int NO_VALID_CLUSTERING = 3;

    private ExitStatus() {}
}
