package dev.coterie.cli.internal.offline;

import dev.coterie.cli.internal.input.InputOptions;
import dev.coterie.cli.internal.terminal.ExitStatus;
import dev.coterie.cli.internal.terminal.Interrupts;
import dev.coterie.cli.internal.terminal.ProgressLine;
import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.core.Method;
import dev.coterie.core.Status;
import dev.coterie.core.internal.certificate.Certificates;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.core.internal.solve.WarmStart;
import dev.coterie.formats.internal.FileEvidence;
import dev.coterie.formats.internal.output.AtomicFile;
import dev.coterie.formats.internal.text.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Clusters one file. */
@Command(
        name = "solve",
        header = "Cluster a file, and say how close to optimal the answer is.",
        description = "Writes an item,cluster table to standard output, and notes to standard error. It ends when the"
                + " answer is proven or time is up. Ctrl-C ends it early, with the best answer so far.",
        footer = {
            "%nExamples:",
            "  coterie solve pairs.csv --out clusters.csv --certificate proof.txt",
            "  coterie solve judgments.tsv --threshold 2.5 --missing 0"
        },
        abbreviateSynopsis = true,
        sortOptions = false)
public final class SolveCommand implements Callable<Integer> {
    @Mixin
    TableOutput table = new TableOutput();

    @Option(names = "--summary", paramLabel = "F.json", description = "Write cost, bound and status here, as JSON.")
    @Nullable
    Path summary;

    @Option(names = "--certificate", paramLabel = "F", description = "Write a proof of the bound here, for verify.")
    @Nullable
    Path certificate;

    @Option(
            names = "--truth",
            paramLabel = "FILE",
            description = "An item,cluster table to score the answer against, beside connected components.")
    @Nullable
    Path truth;

    @Option(
            names = "--time-limit",
            paramLabel = "T",
            description = "For the solving, such as 500ms or 2m. Default: 5s.")
    Duration timeLimit = SolveSettings.DEFAULT_TIME_LIMIT;

    @Option(
            names = "--method",
            paramLabel = "auto|paper",
            description = "auto, the default, uses every technique. paper is the convex program alone, and can fail.")
    Method method = Method.AUTO;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same clusters. Default: 0.")
    long seed;

    @Option(
            names = "--unobserved-penalty",
            paramLabel = "X",
            description = "The cost of joining two items whose pair was never observed. Default: 0.")
    double unobservedPenalty;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    int threads = SolveSettings.defaults().threads();

    @Mixin
    InputOptions input = new InputOptions();

    private final Terminal terminal;

    public SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        SolveSettings settings = settings();
        new OutputFiles()
                .reads(input.file())
                .reads(truth)
                .writes(table.file)
                .writes(summary)
                .writes(certificate);
        Evidence evidence = read();
        GroundTruth known = truth == null
                ? null
                : GroundTruth.read(InputOptions.source(truth, terminal), input, evidence, terminal);

        SolveResult result = solve(evidence, settings);
        SolveReport report = new SolveReport(evidence, result, known);
        report.print(terminal);
        if (summary != null) {
            AtomicFile.writeText(summary, report::writeJson);
        }
        if (result.status() == Status.FAILED) {
            return ExitStatus.NO_VALID_CLUSTERING;
        }
        if (certificate != null) {
            AtomicFile.write(certificate, out -> Certificates.write(evidence, unobservedPenalty, result, out));
        }
        // Last, so that a reader who closes the pipe early does not cost the other outputs.
        table.write(evidence.ids(), result.labels(), terminal);
        return ExitStatus.DONE;
    }

    private SolveSettings settings() {
        try {
            return new SolveSettings(method, timeLimit, seed, unobservedPenalty, threads);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    /** Only the evidence outlives this, which leaves the reader's memory to the solver. */
    private Evidence read() {
        FileEvidence contents = input.read(terminal, unobservedPenalty);
        if (contents.hasSettings()) {
            terminal.warn("the file's settings record is for the platform. Here --method, --time-limit and"
                    + " --unobserved-penalty decide");
        }
        return contents.evidence();
    }

    private SolveResult solve(Evidence evidence, SolveSettings settings) {
        try (Interrupts interrupts = new Interrupts()) {
            SolveProgress watch = new SolveProgress(interrupts, timeLimit);
            SolveResult result;
            try (ProgressLine unused = terminal.progress(watch::text)) {
                result = GraphSolver.solve(evidence, settings, WarmStart.COLD, watch);
            }
            if (interrupts.requested()) {
                terminal.note("Stopped early, with the best answer so far.");
            }
            return result;
        }
    }
}
