package dev.coterie.api.internal.http;

import io.javalin.http.Handler;
import io.javalin.http.HandlerType;

/** One operation of the server, and what a caller needs in order to use it. */
public record Route(HandlerType method, String path, Access access, Handler handler) {
    /** What a route asks of its caller. */
    public enum Access {
        /** Nothing at all: an orchestrator's probe has no token, and may use any host name. */
        PROBE,
        /** No token: the route holds no data. */
        OPEN,
        READ,
        WRITE
    }

    public static Route read(String path, Handler handler) {
        return new Route(HandlerType.GET, path, Access.READ, handler);
    }

    public static Route write(HandlerType method, String path, Handler handler) {
        return new Route(method, path, Access.WRITE, handler);
    }
}
