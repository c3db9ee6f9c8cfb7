package dev.coterie.api.internal.routes;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coterie.api.internal.graph.GraphState;
import dev.coterie.api.internal.http.Json;
import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.Route;
import dev.coterie.api.internal.mirror.Mirror;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Names;
import io.javalin.http.Context;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** Finds the graph that a request names, and holds it still while the answer is put together. */
record Graphs(Supplier<Backend> backend) {
    /** A route below the graph's own path that answers with JSON. */
    Route route(String path, BiFunction<Context, View, JsonNode> answer) {
        return Route.read(
                ApiRoutes.GRAPH + path,
                context -> Json.send(context, read(context, view -> answer.apply(context, view))));
    }

    /** The reader must not write to the network: a slow caller would hold up the mirror. */
    <T> T read(Context context, Function<View, T> reader) {
        String name = name(context);
        GraphState graph = all(context).get(name);
        if (graph == null) {
            throw View.unknownGraph(name);
        }
        return graph.read(state -> reader.apply(View.of(state)));
    }

    /** Also tells the caller, in the {@code Age} header, how many seconds ago the graphs were known to be current. */
    Map<String, GraphState> all(Context context) {
        Mirror mirror = backend.get().mirror();
        Map<String, GraphState> graphs = mirror.graphs().orElseThrow(() -> Problem.unavailable(Backend.LOADING));
        context.header("Age", Long.toString(mirror.age().toSeconds()));
        return graphs;
    }

    static String name(Context context) {
        try {
            return Names.graph(context.pathParam("graph"));
        } catch (InvalidObservationException e) {
            throw Problem.badRequest(e.getMessage());
        }
    }
}
