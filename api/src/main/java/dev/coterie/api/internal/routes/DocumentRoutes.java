package dev.coterie.api.internal.routes;

import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.Route;
import dev.coterie.api.internal.http.Route.Access;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Files from the class path: the OpenAPI document, and the {@code console} folder with its libraries. */
final class DocumentRoutes {
    private static final Pattern FILE_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "json", "application/json",
            "svg", "image/svg+xml");
    private static final Map<String, String> LIBRARIES = Map.of(
            "/console/d3.js", WebJars.resource("d3", "dist/d3.min.js"),
            "/console/lit-html.js", WebJars.resource("lit-html", "lit-html.js"));

    private DocumentRoutes() {}

    static List<Route> routes() {
        return List.of(
                open("/openapi.json", context -> send(context, "/", "openapi.json")),
                open("/", context -> send(context, "/console/", "index.html")),
                open("/console/{file}", context -> send(context, "/console/", context.pathParam("file"))));
    }

    private static Route open(String path, Handler handler) {
        return new Route(HandlerType.GET, path, Access.OPEN, handler);
    }

    private static void send(Context context, String folder, String name) {
        String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
        InputStream content = type != null && FILE_NAME.matcher(name).matches()
                ? DocumentRoutes.class.getResourceAsStream(LIBRARIES.getOrDefault(folder + name, folder + name))
                : null;
        if (type == null || content == null) {
            throw Problem.notFound("There is no file '" + name + "': the routes are listed at /openapi.json");
        }
        context.contentType(type).result(content);
    }
}
