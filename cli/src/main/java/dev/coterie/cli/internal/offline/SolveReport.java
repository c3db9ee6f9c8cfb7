package dev.coterie.cli.internal.offline;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.coterie.cli.internal.terminal.QualityText;
import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.core.Status;
import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.Constraints;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SourceRule;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.GluedClusters;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.formats.internal.text.MessageText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a solve has to say besides its table: notes for a person, and the summary for a program. */
final class SolveReport {
    private record Scores(int items, Agreement answer, Agreement components) {}

    private static final int CONFLICTS_SHOWN = 10;

    private final Evidence evidence;
    private final @Nullable EvidenceModel model;
    private final SolveResult result;
    private final @Nullable Scores scores;

    /** The evidence is as the file gave it, and the model is null unless one was asked for. */
    SolveReport(Evidence evidence, @Nullable EvidenceModel model, SolveResult result, @Nullable GroundTruth truth) {
        this.model = model;
        this.evidence = evidence;
        this.result = result;
        this.scores = truth == null || result.status() == Status.FAILED
                ? null
                : new Scores(
                        truth.items(), truth.score(result.labels()), truth.score(Labels.components(evidence.graph())));
    }

    void print(Terminal terminal) {
        List<Constraints.Conflict> conflicts = result.constraints().conflicts();
        conflicts.stream().limit(CONFLICTS_SHOWN).map(this::describe).forEach(terminal::warn);
        if (conflicts.size() > CONFLICTS_SHOWN) {
            terminal.warn("and " + MessageText.count(conflicts.size() - CONFLICTS_SHOWN, "more conflict")
                    + " of constraints");
        }
        if (result.status() == Status.FAILED) {
            terminal.error("--method paper failed: " + result.failure() + ". --method auto always gives an answer");
            return;
        }
        terminal.note(String.format(
                        Locale.ROOT,
                        "Found %s in %.2f s: %s",
                        MessageText.count(result.clusters(), "cluster"),
                        result.time().toMillis() / 1e3,
                        QualityText.of(result.cost(), result.bound(), result.status() == Status.OPTIMAL))
                + (model == null ? "" : " under the model"));
        if (scores != null) {
            terminal.note("Against the truth:    " + describe(scores.answer()));
            terminal.note("Connected components: " + describe(scores.components()));
        }
    }

    void warnIfGlued(Terminal terminal) {
        if (result.status() != Status.FAILED) {
            GluedClusters.find(evidence.graph(), result.labels())
                    .ifPresent(glued -> terminal.warn(String.format(
                            Locale.ROOT,
                            "the answer looks glued: in %s of up to %,d items, only %.2g%% of the pairs were observed. False matches may have chained"
                                    + " separate groups together, which costs nothing while unobserved pairs are free. Give --learn",
                            MessageText.count(glued.clusters(), "large cluster"),
                            glued.largest(),
                            100 * glued.observedShare())));
        }
    }

    /** The fields are those of the platform's summaries. */
    void writeJson(Writer out) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
            json.writeStartObject();
            json.writeNumberField("items", evidence.items());
            json.writeNumberField("pairs", evidence.graph().pairs());
            json.writeNumberField("clusters", result.clusters());
            json.writeNumberField(
                    "constraints",
                    evidence.mustLinks().size() + evidence.cannotLinks().size());
            json.writeNumberField(
                    "conflicts",
                    result.constraints().conflicts().stream()
                            .map(Constraints.Conflict::cannotLink)
                            .distinct()
                            .count());
            json.writeNumberField("cost", result.cost());
            json.writeNumberField("lowerBound", result.bound());
            json.writeStringField("status", result.status().name().toLowerCase(Locale.ROOT));
            if (result.failure() != null) {
                json.writeStringField("failure", result.failure());
            }
            json.writeNumberField("solveMillis", result.time().toMillis());
            json.writeNumberField("lambda", result.alm().lambda());
            json.writeNumberField("almIterations", result.alm().steps());
            json.writeStringField("answerStage", result.answerStage().label());
            json.writeStringField("boundStage", result.boundStage().label());
            if (!evidence.rule().isEmpty()) {
                json.writeArrayFieldStart("duplicateFree");
                for (String source : evidence.rule().duplicateFreeNames()) {
                    json.writeString(source);
                }
                json.writeEndArray();
            }
            if (model != null) {
                ModelJson.write(model, json);
            }
            if (scores != null) {
                json.writeObjectFieldStart("truth");
                json.writeNumberField("items", scores.items());
                write(scores.answer(), json);
                json.writeObjectFieldStart("components");
                write(scores.components(), json);
                json.writeEndObject();
                json.writeEndObject();
            }
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void write(Agreement agreement, JsonGenerator json) throws IOException {
        json.writeNumberField("ari", agreement.ari());
        json.writeNumberField("precision", agreement.precision());
        json.writeNumberField("recall", agreement.recall());
    }

    private static String describe(Agreement agreement) {
        return String.format(
                Locale.ROOT,
                "ARI %.4f, pairwise precision %.4f, recall %.4f",
                agreement.ari(),
                agreement.precision(),
                agreement.recall());
    }

    private String describe(Constraints.Conflict conflict) {
        List<String> chain = result.constraints().chain(conflict).stream()
                .map(item -> evidence.ids()[item])
                .toList();
        Link apart = conflict.cannotLink();
        SourceRule rule = evidence.rule();
        if (rule.separates(apart)) {
            return "constraints conflict: " + pair(apart) + " are both from the duplicate-free source "
                    + MessageText.quoted(rule.names().get(rule.sourceOf(apart.a()))) + ", but must-links chain "
                    + MessageText.list(chain) + ". The must-link of " + pair(conflict.mustLink()) + " is dropped";
        }
        return "constraints conflict: " + pair(apart) + " cannot link, but must-links chain "
                + MessageText.list(chain) + ". Cannot-link wins, and the must-link of " + pair(conflict.mustLink())
                + " is dropped";
    }

    private String pair(Link link) {
        return MessageText.quoted(evidence.ids()[link.a()]) + " and " + MessageText.quoted(evidence.ids()[link.b()]);
    }
}
