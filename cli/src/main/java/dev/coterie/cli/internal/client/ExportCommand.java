package dev.coterie.cli.internal.client;

import dev.coterie.cli.internal.options.EnvironmentDefaults;
import dev.coterie.cli.internal.options.KafkaOptions;
import dev.coterie.cli.internal.terminal.ExitStatus;
import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.formats.internal.output.AtomicFile;
import dev.coterie.formats.internal.output.ClustersWriter;
import dev.coterie.formats.internal.output.PairsWriter;
import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.NameRules;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code coterie export}. */
@Command(
        name = "export",
        header = "Write a graph's clusters, or its evidence, as CSV.",
        description = "Writes the item,cluster table of the latest whole version. With --pairs, writes every live"
                + " vote in a table that 'load' and 'solve' read back as the same graph.",
        footer = EnvironmentDefaults.HELP,
        abbreviateSynopsis = true,
        sortOptions = false,
        defaultValueProvider = EnvironmentDefaults.class)
public final class ExportCommand implements Callable<Integer> {
    @Option(names = "--graph", paramLabel = "G", description = "Default: ${DEFAULT-VALUE}")
    String graph = NameRules.DEFAULT_GRAPH;

    @Option(names = "--pairs", description = "Write the evidence: a,b,weight,observer,constraint.")
    boolean pairs;

    @Option(names = "--out", paramLabel = "F", description = "Replace this file in one step. Default: standard output")
    @Nullable
    Path out;

    @Option(
            names = "--spreadsheet-safe",
            description = "Put an apostrophe before ids that a spreadsheet would run as formulas.")
    boolean spreadsheetSafe;

    @Mixin
    KafkaOptions connection = new KafkaOptions();

    private final Terminal terminal;

    public ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        try {
            NameRules.graph(graph);
        } catch (InvalidObservationException e) {
            throw new BadInputException(e.getMessage());
        }
        if (out != null) {
            AtomicFile.requireWritable(out);
        }
        KafkaSettings kafka = connection.settings();
        TopicLayout layout = TopicLayout.find(kafka).orElseThrow(() -> KafkaCalls.noTopics(kafka));
        try {
            return pairs
                    ? exportEvidence(new CurrentEvidence(kafka, layout, graph))
                    : exportClusters(new PublishedAssignments(kafka, layout, graph));
        } catch (KafkaException e) {
            throw KafkaCalls.explain(kafka, e);
        }
    }

    private int exportEvidence(CurrentEvidence evidence) throws IOException {
        if (!evidence.exists()) {
            throw unknownGraph();
        }
        write(writer -> evidence.writeTo(PairsWriter.full(writer, spreadsheetSafe)));
        return ExitStatus.DONE;
    }

    private int exportClusters(PublishedAssignments published) throws IOException {
        if (!published.summary.exists()) {
            throw unknownGraph();
        }
        terminal.note(published.summary.describe());
        if (published.summary.failed()) {
            return ExitStatus.NO_VALID_CLUSTERING;
        }
        published.requireWhole();
        write(writer -> {
            ClustersWriter table = ClustersWriter.csv(writer, spreadsheetSafe);
            for (Map.Entry<String, String> row : published.clusters.entrySet()) {
                table.write(row.getKey(), row.getValue());
            }
            table.finish();
        });
        return ExitStatus.DONE;
    }

    private void write(AtomicFile.Contents<Writer> contents) throws IOException {
        if (out == null) {
            contents.writeTo(terminal.writer());
        } else {
            AtomicFile.writeText(out, contents);
        }
    }

    private BadInputException unknownGraph() {
        return new BadInputException(
                "There is no graph " + graph + " yet: check --graph, or send it with 'coterie load --wait'");
    }
}
