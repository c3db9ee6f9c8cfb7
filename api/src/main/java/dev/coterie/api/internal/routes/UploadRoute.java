package dev.coterie.api.internal.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coterie.api.internal.http.Json;
import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.QueryParameters;
import dev.coterie.api.internal.http.Route;
import dev.coterie.formats.internal.EvidenceReader;
import dev.coterie.formats.internal.FileEvidence;
import dev.coterie.formats.internal.ReadOptions;
import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.formats.internal.text.InputSource;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** Loads a file with the command line's reader. Its flags are query parameters here, in camel case. */
final class UploadRoute {
    /** A dense matrix spends two bytes on a vote, so a file's size alone does not bound its memory. */
    private static final int BYTES_PER_VOTE = 16;

    private static final int MOST_SKIPPED_LINES = 1_000_000;

    /** A file of this part of the limit need not wait for a large one. */
    private static final int SMALL_FILE_DIVISOR = 64;

    private static final List<String> PARAMETERS = List.of(
            "name",
            "dryRun",
            "columns",
            "value",
            "threshold",
            "skipBadRows",
            "encoding",
            "delimiter",
            "quotes",
            "comment",
            "skipLines",
            "layout",
            "header",
            "decimalMark",
            ObservationSender.TIMESTAMP);

    private final Supplier<RouteServices> backend;
    private final int maxBytes;
    private final ConcurrencyLimit smallFiles = new ConcurrencyLimit(1);
    private final ConcurrencyLimit largeFiles = new ConcurrencyLimit(1);

    UploadRoute(Supplier<RouteServices> backend, int maxBytes) {
        this.backend = backend;
        this.maxBytes = maxBytes;
    }

    List<Route> routes() {
        Route.Input input = new Route.Input(PARAMETERS, List.of("missing"), maxBytes);
        return List.of(Route.write(HandlerType.POST, ApiRoutes.GRAPH + "/files", input, context -> {
            ConcurrencyLimit turns =
                    RequestBody.isWithin(context, maxBytes / SMALL_FILE_DIVISOR) ? smallFiles : largeFiles;
            turns.take(() -> load(context));
        }));
    }

    private void load(Context context) {
        String graph = GraphLookup.name(context);
        boolean dryRun = QueryParameters.flag(context, "dryRun");
        OptionalLong time = ObservationSender.requestedTime(context);
        FileEvidence contents = read(context, graph);
        ObjectNode body = Json.object()
                .put("graph", graph)
                .put("accepted", dryRun ? 0 : backend.get().sender().send(time, contents::forEach))
                .put("description", contents.description());
        contents.warnings().forEach(body.putArray("warnings")::add);
        Json.send(context.status(dryRun ? 200 : 202), body);
    }

    private FileEvidence read(Context context, String graph) {
        String name = QueryParameters.text(context, "name");
        try (InputStream body = RequestBody.of(context, maxBytes)) {
            return EvidenceReader.read(
                    InputSource.stream(body, name.isEmpty() ? "upload" : name), options(context, graph));
        } catch (BadInputException e) {
            throw Problem.badRequest(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw RequestBody.unreadable(e);
        } catch (UncheckedIOException e) {
            throw RequestBody.unreadable(Objects.requireNonNull(e.getCause()));
        }
    }

    private ReadOptions options(Context context, String graph) {
        ReadOptions.Builder options = ReadOptions.builder()
                .graph(graph)
                .limit(maxBytes / BYTES_PER_VOTE)
                .columns(QueryParameters.optional(context, "columns"))
                .value(QueryParameters.optional(context, "value"))
                .threshold(QueryParameters.optional(context, "threshold"))
                .skipBadRows(QueryParameters.flag(context, "skipBadRows"))
                .encoding(QueryParameters.optional(context, "encoding"))
                .delimiter(QueryParameters.optional(context, "delimiter"))
                .quotes(QueryParameters.choice(context, "quotes", "true", "false")
                        .equals("true"))
                .comment(QueryParameters.optional(context, "comment"))
                .skipLines(QueryParameters.integer(context, "skipLines", 0, 0, MOST_SKIPPED_LINES))
                .layout(QueryParameters.optional(context, "layout"))
                .header(
                        QueryParameters.optional(context, "header") == null
                                ? null
                                : QueryParameters.flag(context, "header"))
                .decimalMark(QueryParameters.optional(context, "decimalMark"));
        QueryParameters.all(context, "missing").forEach(options::missing);
        return options.build();
    }
}
