package dev.coterie.api.internal.routes;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.coterie.api.internal.http.Json;
import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.Route;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;

/** Changes. Each becomes ordinary records on {@code observations}, and is answered with 202 once Kafka has them. */
final class WriteRoutes {
    private static final List<String> SETTINGS = List.of("method", "timeLimitMillis", "unobservedPenalty");
    private static final int SETTINGS_BYTES = 4096;
    private static final int REQUESTS_AT_ONCE = 8;
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final Supplier<Backend> backend;
    private final int maxRequestBytes;
    private final Turns turns = new Turns(REQUESTS_AT_ONCE);

    /** Makes the observations of a request. */
    private interface Change {
        List<Observation> observations(Context context, String graph) throws IOException;
    }

    WriteRoutes(Supplier<Backend> backend, int maxRequestBytes) {
        this.backend = backend;
        this.maxRequestBytes = maxRequestBytes;
    }

    List<Route> routes() {
        return List.of(
                route(HandlerType.POST, "/observations", this::observations),
                route(HandlerType.PUT, "/settings", WriteRoutes::settings),
                route(HandlerType.DELETE, "", WriteRoutes::deleteGraph),
                route(HandlerType.DELETE, "/items/{item}", WriteRoutes::deleteItem),
                route(HandlerType.DELETE, "/item", WriteRoutes::deleteItem));
    }

    private Route route(HandlerType method, String path, Change change) {
        return Route.write(method, ApiRoutes.GRAPH + path, context -> turns.take(() -> apply(context, change)));
    }

    private void apply(Context context, Change change) {
        String graph = Graphs.name(context);
        try {
            long accepted = backend.get().sender().send(change.observations(context, graph)::forEach);
            Json.send(context.status(202), Json.object().put("graph", graph).put("accepted", accepted));
        } catch (InvalidObservationException e) {
            throw Problem.badRequest(e.getMessage());
        } catch (JsonProcessingException e) {
            throw Problem.badRequest(ObservationParser.refusal(e).getMessage());
        } catch (IOException e) {
            throw Body.unreadable(e);
        }
    }

    private List<Observation> observations(Context context, String graph) throws IOException {
        try (InputStream body = Body.of(context, maxRequestBytes)) {
            return ObservationBody.read(body, graph);
        }
    }

    /** Unknown fields are refused here, since a misspelt one would quietly reset its setting. */
    private static List<Observation> settings(Context context, String graph) throws IOException {
        JsonNode settings = JSON.readTree(Body.of(context, SETTINGS_BYTES));
        if (!settings.isObject()) {
            throw Problem.badRequest("The body is not an object: send one such as {\"timeLimitMillis\":2000}");
        }
        settings.fieldNames().forEachRemaining(name -> {
            if (!SETTINGS.contains(name)) {
                throw Problem.badRequest("There is no setting " + quote(name) + ": use " + String.join(", ", SETTINGS));
            }
        });
        return List.of(
                ObservationParser.parse(JSON.writeValueAsBytes(Json.object().set("settings", settings)), graph));
    }

    private static List<Observation> deleteGraph(Context context, String graph) {
        // Clients turn ".../items/.." into the graph's path with a trailing slash.
        if (context.path().endsWith("/")) {
            throw Problem.badRequest("The address ends in a slash: leave it out to delete the whole graph,"
                    + " or delete an item such as \"..\" at /item?id=");
        }
        return List.of(new Observation.GraphDeletion(graph, Observation.NO_TIMESTAMP));
    }

    private static List<Observation> deleteItem(Context context, String graph) {
        return List.of(new Observation.ItemDeletion(graph, ItemRoutes.id(context), Observation.NO_TIMESTAMP));
    }
}
