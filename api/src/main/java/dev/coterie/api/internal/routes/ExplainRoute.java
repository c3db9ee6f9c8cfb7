package dev.coterie.api.internal.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coterie.api.internal.graph.PairKeys;
import dev.coterie.api.internal.http.Json;
import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.QueryParameters;
import dev.coterie.api.internal.http.Route;
import dev.coterie.core.internal.explain.Explanation;
import dev.coterie.core.internal.explain.PairSummary;
import io.javalin.http.Context;
import java.util.List;

/** Why two items are together or apart. */
record ExplainRoute(GraphLookup graphs) {
    private static final int DEFAULT_LIMIT = 20;
    private static final int MAX_LIMIT = 1_000;

    List<Route> routes() {
        return List.of(graphs.route("/explain", ExplainRoute::explain));
    }

    private static JsonNode explain(Context context, GraphView view) {
        String first = QueryParameters.required(context, "a");
        String second = QueryParameters.required(context, "b");
        if (first.equals(second)) {
            throw Problem.badRequest("The parameters 'a' and 'b' are equal: name two items");
        }
        int limit = QueryParameters.integer(context, "limit", DEFAULT_LIMIT, 1, MAX_LIMIT);
        int a = view.item(first);
        int b = view.item(second);
        Explanation explanation = Explanation.of(view.evidence(), a, b, limit);

        ObjectNode body = view.body().setAll(view.pair(a, b));
        body.set("for", side(view, explanation.supporting()));
        body.set("against", side(view, explanation.opposing()));
        ArrayNode chain = body.putArray("chain");
        List<Integer> path = explanation.chain().items();
        for (int step = 1; step < path.size(); step++) {
            chain.add(view.pair(path.get(step - 1), path.get(step)));
        }
        body.put("chainSearchComplete", !explanation.chain().gaveUp());
        ArrayNode triangles = body.putArray("triangles");
        for (Explanation.Triangle triangle : explanation.triangles()) {
            triangles
                    .addObject()
                    .put("via", view.id(triangle.via()))
                    .put("supports", triangle.supports())
                    .putArray("pairs")
                    .add(view.pair(a, triangle.via()))
                    .add(view.pair(triangle.via(), b));
        }
        return body;
    }

    private static JsonNode side(GraphView view, PairSummary side) {
        ObjectNode json = Json.object()
                .put("weight", side.weight())
                .put("constraints", side.constraints())
                .put("total", side.pairs());
        ArrayNode pairs = json.putArray("pairs");
        side.heaviest().forEach(pair -> pairs.add(view.pair(PairKeys.of(pair.a(), pair.b()))));
        return json;
    }
}
