package dev.coterie.cli.internal;

import dev.coterie.cli.internal.terminal.ExitStatus;
import dev.coterie.cli.internal.terminal.OutputClosedException;
import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.formats.internal.text.BadInputException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever stopped a command into one line and an exit status. */
final class FailureReporter {
    private final Terminal terminal;
    private final BooleanSupplier verbose;

    FailureReporter(Terminal terminal, BooleanSupplier verbose) {
        this.terminal = terminal;
        this.verbose = verbose;
    }

    int usage(ParameterException failure) {
        List<String> guesses =
                failure instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        String guess = guesses.isEmpty() ? "" : "Did you mean " + guesses.get(0) + "? ";
        String command = failure.getCommandLine().getCommandSpec().qualifiedName();
        terminal.error(failure.getMessage() + ". " + guess + "See '" + command + " --help'.");
        return ExitStatus.BAD_INPUT;
    }

    int report(Throwable thrown) {
        Throwable failure = unwrap(thrown);
        if (failure instanceof OutputClosedException) {
            return ExitStatus.DONE;
        }
        terminal.error(describe(failure));
        if (verbose.getAsBoolean()) {
            thrown.printStackTrace(terminal.err());
        }
        return failure instanceof BadInputException ? ExitStatus.BAD_INPUT : ExitStatus.FAILURE;
    }

    private static Throwable unwrap(Throwable failure) {
        boolean wrapper = failure instanceof UncheckedIOException
                || failure instanceof ExecutionException
                || failure instanceof CompletionException;
        Throwable cause = failure.getCause();
        return wrapper && cause != null && cause.toString().equals(failure.getMessage()) ? unwrap(cause) : failure;
    }

    private static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB. Give it more, for example with COTERIE_OPTS=-Xmx8g";
        }
        String message = failure.getMessage();
        boolean meaningless = failure instanceof NullPointerException
                || failure instanceof IndexOutOfBoundsException
                || failure instanceof ClassCastException
                || failure instanceof FileSystemException;
        return message == null || meaningless ? failure + ". --verbose shows where" : message;
    }
}
