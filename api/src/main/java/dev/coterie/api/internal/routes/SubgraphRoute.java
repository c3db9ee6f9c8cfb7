package dev.coterie.api.internal.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coterie.api.internal.graph.NameHandles;
import dev.coterie.api.internal.http.Json;
import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.QueryParameters;
import dev.coterie.api.internal.http.Route;
import io.javalin.http.Context;
import java.util.Arrays;
import java.util.List;

/** All the evidence among a few items, whatever the size of their clusters: what a drawing needs. */
record SubgraphRoute(GraphLookup graphs) {
    private static final int MOST_ITEMS = 50;

    List<Route> routes() {
        return List.of(graphs.route("/pairs", SubgraphRoute::pairs));
    }

    private static JsonNode pairs(Context context, GraphView view) {
        List<String> ids = QueryParameters.all(context, "item");
        if (ids.isEmpty() || ids.size() > MOST_ITEMS) {
            throw Problem.badRequest(
                    "The parameter 'item' is given " + ids.size() + " times: name 1 to " + MOST_ITEMS + " items");
        }
        int[] items = ids.stream()
                .distinct()
                .mapToInt(view.evidence().items()::find)
                .filter(item -> item != NameHandles.ABSENT && view.placed(item))
                .toArray();
        ObjectNode body = view.body();
        ArrayNode found = body.putArray("items");
        Arrays.stream(items).forEach(item -> found.add(ItemRoutes.describe(view, item, Json.object())));
        ArrayNode pairs = body.putArray("pairs");
        for (int first = 0; first < items.length; first++) {
            for (int second = first + 1; second < items.length; second++) {
                if (!view.evidence().votes(items[first], items[second]).isEmpty()) {
                    pairs.add(view.pair(items[first], items[second]));
                }
            }
        }
        return body;
    }
}
