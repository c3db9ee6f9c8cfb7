package dev.coterie.api.internal.routes;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** Changes. Each becomes ordinary records on {@code observations}, and is answered with 202 once Kafka has them. */
final class WriteRoutes {
    private static final int SMALL_BODY_BYTES = 4096;
    /** Some clients cannot send a request without one of these. */
    private static final List<String> EMPTY_BODIES = List.of("", "{}", "null");

    private static final int REQUESTS_AT_ONCE = 8;
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

    private final Supplier<RouteServices> backend;
    private final int maxRequestBytes;
    private final ConcurrencyLimit turns = new ConcurrencyLimit(REQUESTS_AT_ONCE);

    /** Makes the observations of a request. */
    private interface Change {
        List<Observation> observations(Context context, String graph) throws IOException;
    }

    WriteRoutes(Supplier<RouteServices> backend, int maxRequestBytes) {
        this.backend = backend;
        this.maxRequestBytes = maxRequestBytes;
    }

    List<Route> routes() {
        return List.of(
                route(HandlerType.POST, "/observations", input(maxRequestBytes), this::observations),
                route(HandlerType.PUT, "/settings", input(SMALL_BODY_BYTES), WriteRoutes::settings),
                route(HandlerType.DELETE, "", input(SMALL_BODY_BYTES), WriteRoutes::deleteGraph),
                route(HandlerType.DELETE, "/items/{item}", input(SMALL_BODY_BYTES), WriteRoutes::deleteItem),
                route(HandlerType.DELETE, "/item", input(SMALL_BODY_BYTES, "id"), WriteRoutes::deleteItem));
    }

    private static Route.Input input(int maxBodyBytes, String... parameters) {
        List<String> all = new ArrayList<>(List.of(parameters));
        all.add(ObservationSender.TIMESTAMP);
        return new Route.Input(all, List.of(), maxBodyBytes);
    }

    private Route route(HandlerType method, String path, Route.Input input, Change change) {
        return Route.write(method, ApiRoutes.GRAPH + path, input, context -> turns.take(() -> apply(context, change)));
    }

    private void apply(Context context, Change change) {
        String graph = GraphLookup.name(context);
        OptionalLong time = ObservationSender.requestedTime(context);
        try {
            long accepted = backend.get().sender().send(time, change.observations(context, graph)::forEach);
            Json.send(context.status(202), Json.object().put("graph", graph).put("accepted", accepted));
        } catch (InvalidObservationException e) {
            throw Problem.badRequest(e.getMessage());
        } catch (JsonProcessingException e) {
            throw Problem.badRequest(ObservationParser.refusal(e).getMessage());
        } catch (IOException e) {
            throw RequestBody.unreadable(e);
        }
    }

    private List<Observation> observations(Context context, String graph) throws IOException {
        try (InputStream body = RequestBody.of(context, maxRequestBytes)) {
            return ObservationBody.read(body, graph);
        }
    }

    private static List<Observation> settings(Context context, String graph) throws IOException {
        JsonNode settings = JSON.readTree(RequestBody.of(context, SMALL_BODY_BYTES));
        if (!settings.isObject()) {
            throw Problem.badRequest("The body is not an object: send one such as {\"timeLimitMillis\":2000}");
        }
        return List.of(
                ObservationParser.parse(JSON.writeValueAsBytes(Json.object().set("settings", settings)), graph));
    }

    private static List<Observation> deleteGraph(Context context, String graph) throws IOException {
        checkDeletion(context);
        return List.of(new Observation.GraphDeletion(graph, Observation.NO_TIMESTAMP));
    }

    private static List<Observation> deleteItem(Context context, String graph) throws IOException {
        checkDeletion(context);
        return List.of(new Observation.ItemDeletion(graph, ItemRoutes.id(context), Observation.NO_TIMESTAMP));
    }

    /** Refuses the signs that the caller meant something other than what the address names. */
    private static void checkDeletion(Context context) throws IOException {
        // Clients turn ".../items/.." into the graph's path with a trailing slash, and "x/" may be an id.
        if (context.path().endsWith("/")) {
            throw Problem.badRequest("The address ends in a slash: leave it out, write one that is part of an id as"
                    + " %2F, or delete an item such as \"..\" at /item?id=");
        }
        String body = new String(RequestBody.of(context, SMALL_BODY_BYTES).readAllBytes(), UTF_8).strip();
        if (!EMPTY_BODIES.contains(body)) {
            throw Problem.badRequest("A DELETE takes no body, but this one has " + quote(body)
                    + ": name an item in the address, as /item?id=. Nothing was sent");
        }
    }
}
