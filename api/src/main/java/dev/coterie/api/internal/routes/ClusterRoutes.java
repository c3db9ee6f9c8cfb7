package dev.coterie.api.internal.routes;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.coterie.api.internal.graph.EvidenceGraph;
import dev.coterie.api.internal.http.Json;
import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.QueryParameters;
import dev.coterie.api.internal.http.Route;
import dev.coterie.formats.internal.output.ClustersWriter;
import dev.coterie.protocol.internal.solution.Cluster;
import dev.coterie.protocol.internal.solution.ClusterIds;
import io.javalin.http.Context;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Clusters, their members and their evidence. */
record ClusterRoutes(GraphLookup graphs) {
    private static final int SAMPLE = 5;

    List<Route> routes() {
        return List.of(
                graphs.route("/clusters", ClusterRoutes::list),
                graphs.route("/clusters/{cluster}", ClusterRoutes::members),
                graphs.route("/clusters/{cluster}/pairs", ClusterRoutes::pairs),
                Route.read(ApiRoutes.GRAPH + "/clusters.csv", this::download));
    }

    private static JsonNode list(Context context, GraphView view) {
        Page page = Page.of(context);
        boolean bySize = QueryParameters.choice(context, "order", "id", "size").equals("size");
        EvidenceGraph evidence = view.evidence();
        evidence.clusters()
                .handles()
                .forEach(cluster -> page.offer(
                        bySize ? evidence.size(cluster) : 0, evidence.clusters().name(cluster), cluster));
        return page.writeTo(view.body(), "clusters", handle -> {
            Cluster cluster = cluster(view, ClusterIds.parse(evidence.clusters().name((int) handle)));
            ObjectNode json = describe(cluster, Json.object());
            cluster.members().stream().limit(SAMPLE).forEach(json.putArray("sample")::add);
            return json;
        });
    }

    private static JsonNode members(Context context, GraphView view) {
        Page page = Page.of(context);
        Cluster cluster = resolve(context, view, "");
        List<String> members = cluster.members();
        for (int index = 0; index < members.size(); index++) {
            page.offer(0, members.get(index), index);
        }
        return page.writeTo(describe(cluster, view.body()), "items", index -> new TextNode(members.get((int) index)));
    }

    private static JsonNode pairs(Context context, GraphView view) {
        Page page = Page.of(context);
        Cluster cluster = resolve(context, view, "/pairs");
        EvidenceGraph evidence = view.evidence();
        int handle = evidence.clusters().find(ClusterIds.text(cluster.id()));
        return view.pairsOf(
                evidence.members(handle),
                item -> evidence.clusterOf(item) == handle,
                page,
                describe(cluster, view.body()));
    }

    /** A retired id is redirected, and the body is already its successor's, for callers that do not follow. */
    private static Cluster resolve(Context context, GraphView view, String suffix) {
        String text = context.pathParam("cluster");
        String graph = view.clustering().graph();
        long asked = ClusterIds.parse(text);
        long live = view.clustering().resolve(asked);
        if (live == ClusterIds.NONE) {
            throw asked != ClusterIds.NONE && asked < view.clustering().nextCluster()
                    ? new Problem(410, "The cluster " + text + " was dissolved: all of its items were deleted")
                    : Problem.notFound("The graph " + quote(graph) + " has no cluster " + quote(text)
                            + ": look up one of its items to find its id");
        }
        if (live != asked) {
            String query = context.queryString() == null ? "" : "?" + context.queryString();
            context.status(301)
                    .header("Location", "/v1/graphs/" + graph + "/clusters/" + ClusterIds.text(live) + suffix + query);
        }
        return cluster(view, live);
    }

    private static Cluster cluster(GraphView view, long live) {
        return Objects.requireNonNull(view.clustering().cluster(live));
    }

    private static ObjectNode describe(Cluster cluster, ObjectNode json) {
        return json.put("cluster", ClusterIds.text(cluster.id()))
                .put("size", cluster.members().size())
                .put("changedIn", cluster.version());
    }

    /** Clusters are immutable, so a copy of their list is a whole version however slowly the caller reads. */
    private void download(Context context) throws IOException {
        boolean spreadsheetSafe = QueryParameters.flag(context, "spreadsheetSafe");
        List<Cluster> clusters = graphs.read(context, view -> {
            String file = view.clustering().graph() + "-" + view.clustering().version() + ".csv";
            context.header("Content-Disposition", "attachment; filename=\"" + file + "\"");
            return List.copyOf(view.clustering().clusters());
        });
        context.contentType("text/csv; charset=utf-8");
        ClustersWriter table = ClustersWriter.csv(
                new BufferedWriter(new OutputStreamWriter(context.outputStream(), StandardCharsets.UTF_8)),
                spreadsheetSafe);
        for (Cluster cluster : clusters) {
            String id = ClusterIds.text(cluster.id());
            for (String item : cluster.members()) {
                table.write(item, id);
            }
        }
        table.finish();
    }
}
