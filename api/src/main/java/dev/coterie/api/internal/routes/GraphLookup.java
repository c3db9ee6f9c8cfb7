package dev.coterie.api.internal.routes;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coterie.api.internal.graph.GraphState;
import dev.coterie.api.internal.http.Json;
import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.Route;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.NameRules;
import io.javalin.http.Context;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** Finds the graph that a request names, and holds it still while the answer is put together. */
record GraphLookup(Supplier<RouteServices> backend) {
    /** A route below the graph's own path that answers with JSON. */
    Route route(String path, BiFunction<Context, GraphView, JsonNode> answer) {
        return Route.read(
                ApiRoutes.GRAPH + path,
                context -> Json.send(context, read(context, view -> answer.apply(context, view))));
    }

    /** The reader must not write to the network: a slow caller would hold up the graph's changes. */
    <T> T read(Context context, Function<GraphView, T> reader) {
        GraphState graph = find(context).orElseThrow(() -> GraphView.unknownGraph(name(context)));
        return graph.read(state -> reader.apply(GraphView.of(state)));
    }

    /** Also tells the caller, in the {@code Age} header, how many seconds ago the graph was known to be current. */
    Optional<GraphState> find(Context context) {
        String name = name(context);
        return Optional.ofNullable(
                loaded(context, backend.get().mirror().age(name)).get(name));
    }

    Map<String, GraphState> all(Context context) {
        return loaded(context, backend.get().mirror().age());
    }

    private Map<String, GraphState> loaded(Context context, Duration age) {
        Map<String, GraphState> graphs =
                backend.get().mirror().graphs().orElseThrow(() -> Problem.unavailable(RouteServices.LOADING));
        context.header("Age", Long.toString(age.toSeconds()));
        return graphs;
    }

    static String name(Context context) {
        try {
            return NameRules.graph(context.pathParam("graph"));
        } catch (InvalidObservationException e) {
            throw Problem.badRequest(e.getMessage());
        }
    }
}
