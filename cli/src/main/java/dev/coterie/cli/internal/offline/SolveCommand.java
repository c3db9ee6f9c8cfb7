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
import dev.coterie.core.internal.graph.SourceRule;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.Learner;
import dev.coterie.core.internal.learn.VoteGraph;
import dev.coterie.core.internal.learn.WeighedEvidence;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.core.internal.solve.WarmStart;
import dev.coterie.formats.internal.FileEvidence;
import dev.coterie.formats.internal.output.AtomicFile;
import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.formats.internal.text.MessageText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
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
            "  coterie solve matches.csv --learn --confidence --summary summary.json",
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
            description =
                    "The cost of joining two items whose pair was never observed. Default: 0, or what is learned.")
    @Nullable
    Double unobservedPenalty;

    @Option(
            names = "--learn",
            description = "Estimate the unobserved penalty, the observers' weights and the scores' offset from the"
                    + " evidence. A penalty that is given is kept.")
    boolean learn;

    @Option(
            names = "--model",
            paramLabel = "F.json",
            description = "Use the model in the summary of an earlier --learn.")
    @Nullable
    Path model;

    @Option(
            names = "--duplicate-free",
            paramLabel = "all|SOURCE",
            split = ",",
            description = "These sources hold no duplicates, so a cluster gets at most one item of each.")
    List<String> duplicateFree = new ArrayList<>();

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
                .reads(model)
                .writes(table.file)
                .writes(summary)
                .writes(certificate);
        Input given = read(model == null ? null : ModelJson.read(InputOptions.source(model, terminal)));
        Evidence evidence = given.evidence();
        GroundTruth known = truth == null
                ? null
                : GroundTruth.read(InputOptions.source(truth, terminal), input, evidence, terminal);

        WeighedEvidence problem;
        SolveResult result;
        try (Interrupts interrupts = new Interrupts()) {
            problem = weigh(given, interrupts);
            result = solve(problem, settings, interrupts);
        }
        SolveReport report = new SolveReport(evidence, given.votes() == null ? null : problem.model(), result, known);
        report.print(terminal);
        if (given.votes() == null && problem.unobservedPenalty() == 0) {
            report.warnIfGlued(terminal);
        }
        if (summary != null) {
            AtomicFile.writeText(summary, report::writeJson);
        }
        if (result.status() == Status.FAILED) {
            return ExitStatus.NO_VALID_CLUSTERING;
        }
        if (certificate != null) {
            AtomicFile.write(certificate, out -> Certificates.write(problem, result, out));
        }
        // Last, so that a reader who closes the pipe early does not cost the other outputs.
        table.write(problem, result.labels(), terminal);
        return ExitStatus.DONE;
    }

    private SolveSettings settings() {
        if (learn && model != null) {
            throw new BadInputException("--learn estimates a model, and --model gives one. Leave one of them out");
        }
        if (method == Method.PAPER && !duplicateFree.isEmpty()) {
            throw new BadInputException("--method paper cannot keep --duplicate-free. Give --method auto");
        }
        try {
            return new SolveSettings(method, timeLimit, seed, givenPenalty().orElse(0), threads);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    private OptionalDouble givenPenalty() {
        return unobservedPenalty == null ? OptionalDouble.empty() : OptionalDouble.of(unobservedPenalty);
    }

    /** Only what it returns outlives this, which leaves the reader's memory to the solver. */
    private Input read(@Nullable EvidenceModel saved) {
        boolean modelled = learn || saved != null;
        FileEvidence contents = input.read(
                terminal, modelled || !duplicateFree.isEmpty() || givenPenalty().orElse(0) > 0);
        if (contents.hasSettings()) {
            terminal.warn("the file's settings record is for the platform. Here --method, --time-limit and"
                    + " --unobserved-penalty decide");
        }
        if (saved != null && saved.sourceOffset() != 0 && duplicateFree.isEmpty()) {
            terminal.warn(
                    "the model's offset between sources counts only with the --duplicate-free that it was learned with");
        }
        SourceRule rule = contents.duplicateFree(duplicateFree);
        if (rule.withoutSource() > 0) {
            terminal.warn("--duplicate-free does not restrict " + MessageText.count(rule.withoutSource(), "item")
                    + " whose source is blank");
        }
        return new Input(
                contents.evidence().withRule(rule), modelled ? contents.votes().under(rule) : null, saved);
    }

    private WeighedEvidence weigh(Input given, Interrupts interrupts) {
        VoteGraph votes = given.votes();
        EvidenceModel saved = given.saved();
        if (votes == null) {
            return WeighedEvidence.asGiven(given.evidence(), givenPenalty().orElse(0));
        } else if (saved != null) {
            return WeighedEvidence.of(
                    given.evidence(),
                    votes,
                    saved.withUnobservedPenalty(givenPenalty().orElse(saved.unobservedPenalty())));
        }
        WeighedEvidence problem;
        try (ProgressLine unused = terminal.progress(() -> "Learning the model")) {

            problem = WeighedEvidence.of(
                    given.evidence(),
                    votes,
                    Learner.of(given.evidence(), votes, givenPenalty(), seed, interrupts::requested)
                            .learn()
                            .model());
        }
        double penalty = problem.unobservedPenalty();
        String flags = problem.model().reweighs()
                ? (summary == null ? "--model with the file that --summary writes" : "--model " + summary)
                : "--unobserved-penalty " + MessageText.number(penalty);
        terminal.note("Learned " + ModelText.of(penalty, Certificates.reweighing(problem.model(), votes))
                + ". To solve under this model again, give " + flags);
        return problem;
    }

    private SolveResult solve(WeighedEvidence problem, SolveSettings settings, Interrupts interrupts) {
        SolveProgress watch = new SolveProgress(interrupts, timeLimit);
        SolveResult result;
        try (ProgressLine unused = terminal.progress(watch::text)) {
            result = GraphSolver.solve(
                    problem.evidence(),
                    settings.withUnobservedPenalty(problem.unobservedPenalty()),
                    WarmStart.COLD,
                    watch);
        }
        if (interrupts.requested()) {
            terminal.note("Stopped early, with the best answer so far.");
        }
        return result;
    }

    /** @param votes null unless a model is to be learned, or was saved */
    private record Input(
            Evidence evidence,
            @Nullable VoteGraph votes,
            @Nullable EvidenceModel saved) {}
}
