package dev.coterie.cli.internal.input;

import dev.coterie.cli.internal.terminal.ProgressLine;
import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.formats.internal.EvidenceReader;
import dev.coterie.formats.internal.FileEvidence;
import dev.coterie.formats.internal.ReadOptions;
import dev.coterie.formats.internal.text.InputSource;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file argument and the reading flags, as a picocli mixin. */
public final class InputOptions {
    private static final String STANDARD_INPUT = "-";

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "An edge list (CSV, TSV, semicolons, spaces), a square matrix, JSON Lines or a JSON array,"
                    + " perhaps gzipped. - is standard input.")
    Path file = Path.of(STANDARD_INPUT);

    @Option(
            names = "--graph",
            paramLabel = "G",
            description = "The graph's name, or the one to read from a file that names several.")
    @Nullable
    String graph;

    @ArgGroup(validate = false, heading = "%nReading the file, where it does not speak for itself:%n")
    ReadingFlags flags = new ReadingFlags();

    /** Null for standard input. */
    public @Nullable Path file() {
        return file.toString().equals(STANDARD_INPUT) ? null : file;
    }

    public ReadOptions options() {
        return flags.builder().graph(graph).build();
    }

    /** Reads the file with progress on the terminal, then says how it was read. */
    public FileEvidence read(Terminal terminal) {
        return read(terminal, false);
    }

    /** As {@link #read(Terminal)}, for a solve that may have an unobserved penalty, given or learned. */
    public FileEvidence read(Terminal terminal, boolean penalised) {
        InputSource source = source(file, terminal);
        FileEvidence contents;
        try (ProgressLine unused = terminal.progress(source::progress)) {
            contents = EvidenceReader.read(source, options());
        }
        terminal.note(contents.description());
        contents.warnings(penalised).forEach(terminal::warn);
        return contents;
    }

    /** A file, or standard input for "-". */
    public static InputSource source(Path file, Terminal terminal) {
        return file.toString().equals(STANDARD_INPUT)
                ? InputSource.stream(terminal.in(), "standard input")
                : InputSource.file(file);
    }
}
