package dev.coterie.cli.internal.offline;

import dev.coterie.cli.internal.input.InputOptions;
import dev.coterie.cli.internal.terminal.ExitStatus;
import dev.coterie.cli.internal.terminal.ProgressLine;
import dev.coterie.cli.internal.terminal.QualityText;
import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.core.internal.certificate.Certificates;
import dev.coterie.core.internal.check.Header;
import dev.coterie.core.internal.check.Refusal;
import dev.coterie.core.internal.check.Verdict;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.SourceRule;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.VoteGraph;
import dev.coterie.formats.internal.FileEvidence;
import dev.coterie.formats.internal.clusters.ClusterTable;
import dev.coterie.formats.internal.clusters.ClustersReader;
import dev.coterie.formats.internal.text.MessageText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks a clustering and its certificate against the file that they claim to be about. */
@Command(
        name = "verify",
        header = "Check an answer and its certificate, without the solver.",
        description = "Derives the cost and the bound from FILE again, trusting nothing in the certificate. Give the"
                + " reading flags that solve was given. The exit status is 1 if the proof does not hold.",
        footer = "%nExample:%n  coterie verify pairs.csv --clusters clusters.csv --certificate proof.txt",
        customSynopsis = "coterie verify [OPTIONS] FILE --clusters=F.csv --certificate=F",
        sortOptions = false)
public final class VerifyCommand implements Callable<Integer> {
    @Option(names = "--clusters", required = true, paramLabel = "F.csv", description = "The item,cluster table.")
    Path clusters = Path.of("");

    @Option(names = "--certificate", required = true, paramLabel = "F", description = "From solve --certificate.")
    Path certificate = Path.of("");

    @Option(
            names = "--unobserved-penalty",
            paramLabel = "X",
            description = "Refuse a certificate made under any other penalty. Default: report the certificate's.")
    @Nullable
    Double unobservedPenalty;

    @Option(
            names = "--learn",
            description =
                    "With --unobserved-penalty, which alone insists on the votes as given: let the certificate reweigh them.")
    boolean learn;

    @Option(
            names = "--model",
            paramLabel = "F.json",
            description = "Refuse a certificate made under any model but the one in this summary.")
    @Nullable
    Path model;

    @Option(
            names = "--duplicate-free",
            paramLabel = "all|SOURCE",
            split = ",",
            description =
                    "Refuse a certificate made with any other duplicate-free sources. Default: report the certificate's.")
    List<String> duplicateFree = new ArrayList<>();

    @Mixin
    InputOptions input = new InputOptions();

    private final Terminal terminal;

    public VerifyCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        EvidenceModel wanted = model == null ? null : ModelJson.read(InputOptions.source(model, terminal));
        Verdict verdict;
        Input given;
        try (BufferedInputStream proof = new BufferedInputStream(
                InputOptions.source(certificate, terminal).open())) {
            Header header = Certificates.header(proof);
            given = read(header, wanted != null || header.statesModel());
            Evidence evidence = given.evidence();
            ClusterTable table = ClustersReader.read(
                    InputOptions.source(clusters, terminal), input.options().encoding(), evidence);
            String mismatch = mismatch(table, evidence);
            if (mismatch != null) {
                return refuse(mismatch);
            }
            try (ProgressLine unused = terminal.progress(() -> "Checking the certificate")) {
                verdict = Certificates.verify(evidence, given.votes(), table.labels(), proof);
            }
        } catch (Refusal refusal) {
            return refuse(refusal.getMessage());
        }
        String stated = ModelText.of(verdict.unobservedPenalty(), verdict.reweighing());
        String objection = objection(verdict, wanted, given.votes());
        if (objection != null) {
            return refuse("the certificate is for " + stated + ", " + objection);
        }
        List<String> sources = given.evidence().rule().duplicateFreeNames();
        String rule = sources.isEmpty()
                ? ""
                : " with the duplicate-free " + (sources.size() == 1 ? "source " : "sources ")
                        + MessageText.list(sources);
        if (!sources.isEmpty() && duplicateFree.isEmpty() && (unobservedPenalty != null || wanted != null)) {
            return refuse("the certificate holds only" + rule + ". To accept that, add --duplicate-free");
        }
        Writer out = terminal.writer();
        out.write("Verified"
                + (verdict.unobservedPenalty() == 0 && verdict.reweighing() == null ? "" : " under " + stated) + rule
                + ": "
                + QualityText.of(verdict.cost(), verdict.bound(), verdict.optimal()) + "\n");
        out.flush();
        return ExitStatus.DONE;
    }

    private Input read(Header header, boolean withVotes) {
        FileEvidence contents = input.read(
                terminal,
                withVotes
                        || learn
                        || !header.duplicateFree().isEmpty()
                        || Objects.requireNonNullElse(unobservedPenalty, 0.0) > 0);
        SourceRule rule =
                duplicateFree.isEmpty() ? statedRule(header, contents) : contents.duplicateFree(duplicateFree);
        return new Input(
                contents.evidence().withRule(rule), withVotes ? contents.votes().under(rule) : null);
    }

    /** The certificate chooses among the file's sources. The checker refuses it if it names one that is not there. */
    private static SourceRule statedRule(Header header, FileEvidence contents) {
        if (header.duplicateFree().isEmpty()) {
            return SourceRule.NONE;
        }
        SourceRule all = contents.sources();
        return all.only(header.duplicateFree().stream()
                .filter(source -> source < all.names().size())
                .map(all.names()::get)
                .toList());
    }

    /** How the certificate's problem differs from the one that the flags insist on. */
    private @Nullable String objection(Verdict verdict, @Nullable EvidenceModel wanted, @Nullable VoteGraph votes) {
        if (unobservedPenalty != null && unobservedPenalty != verdict.unobservedPenalty()) {
            return "not " + unobservedPenalty;
        } else if (wanted != null) {
            boolean same = Objects.equals(verdict.reweighing(), Certificates.reweighing(wanted, votes))
                    && (unobservedPenalty != null || wanted.unobservedPenalty() == verdict.unobservedPenalty());
            return same ? null : "not the model in " + model;
        }
        return unobservedPenalty != null && !learn && verdict.reweighing() != null
                ? "not the votes as given. To accept a learned model, add --learn"
                : null;
    }

    private @Nullable String mismatch(ClusterTable table, Evidence evidence) {
        for (int item = 0; item < evidence.items(); item++) {
            if (table.labels()[item] == ClusterTable.ABSENT) {
                return clusters + " has no cluster for " + MessageText.quoted(evidence.ids()[item]);
            }
        }
        String stranger = table.firstStranger();
        return stranger == null
                ? null
                : clusters + " has " + MessageText.quoted(stranger) + ", which is not in the graph";
    }

    private int refuse(@Nullable String reason) {
        terminal.error("the proof does not hold: " + reason);
        return ExitStatus.FAILURE;
    }

    private record Input(Evidence evidence, @Nullable VoteGraph votes) {}
}
