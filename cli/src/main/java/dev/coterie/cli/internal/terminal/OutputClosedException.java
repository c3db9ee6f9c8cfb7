package dev.coterie.cli.internal.terminal;

import java.io.IOException;

/** Whoever read standard output has had enough, as {@code head} does. The command ends quietly. */
public final class OutputClosedException extends IOException {
    private static final long serialVersionUID = 1;

    OutputClosedException(IOException cause) {
        super(cause);
    }
}
