package dev.coterie.api.internal.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coterie.api.internal.http.Json;
import dev.coterie.api.internal.http.QueryParameters;
import dev.coterie.api.internal.http.Route;
import dev.coterie.core.internal.explain.ItemConfidence;
import io.javalin.http.Context;
import java.util.List;
import java.util.Locale;

/** Items. Each route also takes the id as a parameter, because clients rewrite "." and ".." in a path. */
record ItemRoutes(GraphLookup graphs) {
    List<Route> routes() {
        return List.of(
                graphs.route("/items", ItemRoutes::search),
                graphs.route("/items/{item}", ItemRoutes::item),
                graphs.route("/item", ItemRoutes::item),
                graphs.route("/items/{item}/pairs", ItemRoutes::pairs),
                graphs.route("/item/pairs", ItemRoutes::pairs));
    }

    static String id(Context context) {
        String id = context.pathParamMap().get("item");
        return id != null ? id : QueryParameters.required(context, "id");
    }

    private static JsonNode item(Context context, GraphView view) {
        int item = view.item(id(context));
        double confidence = ItemConfidence.of(
                view.evidence(),
                item,
                view.summary().unobservedPenalty(),
                view.evidence().meanMagnitude());
        return describe(view, item, view.body()).put("confidence", confidence);
    }

    private static JsonNode pairs(Context context, GraphView view) {
        int item = view.item(id(context));
        return view.pairsOf(new int[] {item}, other -> false, Page.of(context), describe(view, item, view.body()));
    }

    /** The exact id comes first, then ids that start with the text, then those that contain it. */
    private static JsonNode search(Context context, GraphView view) {
        Page page = Page.of(context);
        String text = QueryParameters.text(context, "q");
        String lowerCase = text.toLowerCase(Locale.ROOT);
        view.evidence().items().handles().filter(view::placed).forEach(item -> {
            String id = view.id(item);
            int position = id.toLowerCase(Locale.ROOT).indexOf(lowerCase);
            if (position >= 0) {
                page.offer((id.equals(text) ? 1 : 0) + (position == 0 ? 1 : 0), id, item);
            }
        });
        return page.writeTo(view.body(), "items", item -> describe(view, (int) item, Json.object()));
    }

    static ObjectNode describe(GraphView view, int item, ObjectNode json) {
        return json.put("item", view.id(item))
                .put("cluster", view.clusterId(item))
                .put("clusterSize", view.evidence().size(view.evidence().clusterOf(item)));
    }
}
