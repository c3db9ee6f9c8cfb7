package dev.coterie.api.internal.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coterie.api.internal.graph.GraphState;
import dev.coterie.api.internal.graph.MatrixWindow;
import dev.coterie.api.internal.graph.RecentVersions;
import dev.coterie.api.internal.http.Json;
import dev.coterie.api.internal.http.QueryParameters;
import dev.coterie.api.internal.http.Route;
import dev.coterie.api.internal.publish.PublicJson;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.solution.ClusterIds;
import io.javalin.http.Context;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A graph as a whole: its summary, its recent past, its shape and its settings. */
record GraphRoutes(GraphLookup graphs) {
    private static final int DEFAULT_BINS = 128;
    private static final int MOST_BINS = 512;
    private static final int LAST_POSITION = 999_999_999;

    List<Route> routes() {
        return List.of(
                Route.read("/v1/graphs", this::list),
                Route.read(ApiRoutes.GRAPH, this::summary),
                graphs.route("/versions", GraphRoutes::versions),
                graphs.route("/events", GraphRoutes::events),
                graphs.route("/sizes", GraphRoutes::sizes),
                graphs.route("/matrix", GraphRoutes::matrix),
                Route.read(ApiRoutes.GRAPH + "/settings", this::settings));
    }

    private void list(Context context) {
        Page page = Page.of(context);
        List<JsonNode> summaries = new ArrayList<>();
        for (Map.Entry<String, GraphState> graph : graphs.all(context).entrySet()) {
            summaryIfAny(graph.getKey(), graph.getValue()).ifPresent(summary -> {
                page.offer(0, graph.getKey(), summaries.size());
                summaries.add(summary);
            });
        }
        Json.send(context, page.writeTo(Json.object(), "graphs", index -> summaries.get((int) index)));
    }

    private void summary(Context context) {
        String name = GraphLookup.name(context);
        Json.send(
                context,
                graphs.find(context)
                        .flatMap(state -> summaryIfAny(name, state))
                        .orElseThrow(() -> GraphView.unknownGraph(name)));
    }

    /** Does not hold the graph still, so that no graph that is being changed holds up the list. */
    private Optional<JsonNode> summaryIfAny(String graph, GraphState state) {
        // The age comes first, so that what follows is at least as fresh as it says.
        Duration stale = graphs.backend().get().mirror().age(graph);
        GraphState.Head head = state.head();
        return Optional.ofNullable(head.summary())
                .map(summary -> PublicJson.summary(graph, head.version(), summary)
                        .put("ageMillis", Math.max(0, System.currentTimeMillis() - summary.timestamp()))
                        .put("staleMillis", stale.toMillis())
                        .put("newerEvidence", state.hasNewerEvidence(summary)));
    }

    private static JsonNode versions(Context context, GraphView view) {
        Page page = Page.of(context);
        List<RecentVersions.Entry> versions = view.state().recent().versions();
        for (int index = 0; index < versions.size(); index++) {
            page.offer((double) versions.get(index).version(), "", index);
        }
        return page.writeTo(view.body(), "versions", index -> {
            RecentVersions.Entry entry = versions.get((int) index);
            ObjectNode json = PublicJson.summary(view.clustering().graph(), entry.version(), entry.summary());
            if (json.get("model") instanceof ObjectNode model) {
                model.remove("observers");
            }
            return json;
        });
    }

    private static JsonNode events(Context context, GraphView view) {
        Page page = Page.of(context);
        List<String> types =
                QueryParameters.choices(context, "type", "created", "changed", "merged", "split", "dissolved");
        List<RecentVersions.Event> events = view.state().recent().events();
        for (int index = 0; index < events.size(); index++) {
            RecentVersions.Event event = events.get(index);
            if (types.contains(PublicJson.name(event.excerpt().type()))) {
                page.offer(
                        (double) event.version(),
                        ClusterIds.text(event.excerpt().cluster()),
                        index);
            }
        }
        return page.writeTo(view.body(), "events", index -> {
            RecentVersions.Event event = events.get((int) index);
            return PublicJson.event(view.clustering().graph(), event.version(), event.excerpt())
                    .put("addedCount", event.added())
                    .put("removedCount", event.removed())
                    .put("deletedCount", event.deleted())
                    .put("timestamp", event.timestamp());
        });
    }

    private static JsonNode sizes(Context context, GraphView view) {
        Page page = Page.of(context);
        Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
        view.evidence()
                .clusters()
                .handles()
                .forEach(cluster -> counts.addTo(view.evidence().size(cluster), 1));
        counts.keySet().intStream().forEach(size -> page.offer(-size, "", size));
        return page.writeTo(
                view.body(), "sizes", size -> Json.object().put("size", size).put("clusters", counts.get((int) size)));
    }

    private static JsonNode matrix(Context context, GraphView view) {
        int from = QueryParameters.integer(context, "from", 0, 0, LAST_POSITION);
        int count = QueryParameters.integer(context, "count", LAST_POSITION, 1, LAST_POSITION);
        MatrixWindow matrix = MatrixWindow.of(
                view.state(), from, count, QueryParameters.integer(context, "bins", DEFAULT_BINS, 1, MOST_BINS));
        ObjectNode body = view.body()
                .put("from", from)
                .put("count", matrix.items().length)
                .put("bins", matrix.bins())
                .put("exact", matrix.exact());
        Arrays.stream(matrix.similar()).forEach(body.putArray("similar")::add);
        Arrays.stream(matrix.dissimilar()).forEach(body.putArray("dissimilar")::add);
        ArrayNode blocks = body.putArray("blocks");
        matrix.blocks().stream()
                .limit(MOST_BINS)
                .forEach(block -> blocks.addObject()
                        .put("cluster", ClusterIds.text(block.cluster()))
                        .put("start", block.start())
                        .put("size", block.size()));
        if (matrix.items().length == matrix.bins()) {
            Arrays.stream(matrix.items()).mapToObj(view::id).forEach(body.putArray("items")::add);
        }
        return body;
    }

    /** Settings may come before the first observation, so the graph need not have a version. */
    private void settings(Context context) {
        GraphSettings settings = graphs.find(context).map(GraphState::settings).orElse(GraphSettings.DEFAULTS);
        Json.send(
                context,
                Json.object()
                        .put("method", settings.method())
                        .put("timeLimitMillis", settings.timeLimitMillis())
                        .put("unobservedPenalty", settings.unobservedPenalty())
                        .put("learn", settings.learn()));
    }
}
