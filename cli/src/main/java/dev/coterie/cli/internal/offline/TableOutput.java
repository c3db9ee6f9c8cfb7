package dev.coterie.cli.internal.offline;

import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.core.internal.explain.ItemConfidence;
import dev.coterie.core.internal.learn.WeighedEvidence;
import dev.coterie.formats.internal.output.AtomicFile;
import dev.coterie.formats.internal.output.ClustersWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where and how solve writes its {@code item,cluster} table, as a picocli mixin. */
final class TableOutput {
    enum Format {
        CSV,
        JSON
    }

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the table here instead of to standard output. The file is replaced in one step.")
    @Nullable
    Path file;

    @Option(names = "--format", paramLabel = "csv|json", description = "Default: csv, unless --out ends in .json.")
    @Nullable
    Format format;

    @Option(
            names = "--spreadsheet-safe",
            description = "In CSV, put ' before ids that a spreadsheet would run as formulas.")
    boolean spreadsheetSafe;

    @Option(
            names = "--confidence",
            description = "Add a column, from 0 to 1, that ranks how firmly each item sits in its cluster.")
    boolean confidence;

    void write(WeighedEvidence problem, int[] labels, Terminal terminal) throws IOException {
        if (file == null) {
            write(problem, labels, terminal.writer());
        } else {
            AtomicFile.writeText(file, out -> write(problem, labels, out));
        }
    }

    private void write(WeighedEvidence problem, int[] labels, Writer out) throws IOException {
        boolean json = format == null ? (file != null && file.toString().endsWith(".json")) : format == Format.JSON;
        ClustersWriter table = json ? ClustersWriter.json(out) : ClustersWriter.csv(out, spreadsheetSafe, confidence);
        IntToDoubleFunction confidences =
                confidence ? ItemConfidence.of(problem.evidence(), labels, problem.unobservedPenalty()) : null;
        String[] ids = problem.evidence().ids();
        for (int item = 0; item < ids.length; item++) {
            table.write(
                    ids[item],
                    Integer.toString(labels[item]),
                    confidences == null ? null : confidences.applyAsDouble(item));
        }
        table.finish();
    }
}
