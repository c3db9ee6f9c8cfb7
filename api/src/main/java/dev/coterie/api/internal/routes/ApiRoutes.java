package dev.coterie.api.internal.routes;

import dev.coterie.api.internal.http.AccessRoute;
import dev.coterie.api.internal.http.Route;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The table of the api role's routes, which {@code openapi.json} describes. */
public final class ApiRoutes {
    static final String GRAPH = "/v1/graphs/{graph}";

    private ApiRoutes() {}

    public static List<Route> all(Supplier<RouteServices> backend, int maxRequestBytes, int maxUploadBytes) {
        GraphLookup graphs = new GraphLookup(backend);
        return Stream.of(
                        new GraphRoutes(graphs).routes(),
                        new ClusterRoutes(graphs).routes(),
                        new ItemRoutes(graphs).routes(),
                        new SubgraphRoute(graphs).routes(),
                        new ExplainRoute(graphs).routes(),
                        new ReviewRoutes(graphs).routes(),
                        new WriteRoutes(backend, maxRequestBytes).routes(),
                        new UploadRoute(backend, maxUploadBytes).routes(),
                        new RejectedRoute(backend).routes(),
                        List.of(AccessRoute.route()),
                        DocumentRoutes.routes())
                .flatMap(List::stream)
                .toList();
    }
}
