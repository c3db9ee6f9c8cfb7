package dev.coterie.cli.internal.terminal;

import dev.coterie.formats.internal.text.MessageText;
import java.io.BufferedWriter;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;

/** A command's three streams: data on standard output, and everything else on standard error. All text is UTF-8. */
public final class Terminal {
    private static final String ERASE_LINE = "\r\u001b[K";
    private static final String NO_WRAP = "\u001b[?7l";
    private static final String WRAP = "\u001b[?7h";

    private final InputStream in;
    private final OutputStream out;
    private final PrintWriter err;
    private final boolean interactive;
    private boolean progressShown;

    /** {@code interactive} says that standard error is a screen, on which a line can be redrawn. */
    public Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
        this.in = in;
        this.out = out;
        this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true);
        this.interactive = interactive;
    }

    /** Java cannot tell whether standard error is a screen, so the launcher says. */
    public static Terminal system() {
        return new Terminal(System.in, new StandardOutput(), System.err, Boolean.getBoolean("coterie.terminal"));
    }

    public InputStream in() {
        return in;
    }

    public OutputStream out() {
        return out;
    }

    /** A new buffered writer on standard output, which the caller flushes. */
    public Writer writer() {
        return new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
    }

    public PrintWriter err() {
        return err;
    }

    /** One line on standard error. */
    public synchronized void note(String text) {
        eraseProgress();
        err.println(MessageText.plain(text));
    }

    public void warn(String text) {
        note("Warning: " + text);
    }

    public void error(String text) {
        note("coterie: " + text);
    }

    /** Keeps a line of progress current until it is closed. It shows on a screen only, and only for long work. */
    public ProgressLine progress(Supplier<String> text) {
        return interactive ? ProgressLine.every(() -> drawProgress(text.get()), this::eraseProgress) : () -> {};
    }

    private synchronized void drawProgress(String text) {
        err.print(ERASE_LINE + NO_WRAP + MessageText.plain(text) + WRAP);
        err.flush();
        progressShown = true;
    }

    private synchronized void eraseProgress() {
        if (progressShown) {
            err.print(ERASE_LINE);
            err.flush();
            progressShown = false;
        }
    }
}
