package dev.coterie.api.internal.http;

import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import java.util.List;

/** One operation of the server, and what a caller needs in order to use it. */
public record Route(HandlerType method, String path, Access access, Input input, Handler handler) {
    /** What a route asks of its caller. */
    public enum Access {
        /** Nothing at all: an orchestrator's probe has no token, and may use any host name. */
        PROBE,
        /** No token: the route holds no data. */
        OPEN,
        READ,
        WRITE
    }

    /**
     * All that a write takes. The server refuses anything else, because a caller who sends it expects another effect.
     *
     * @param parameters the query parameters that may be given once
     * @param repeatable those that may be given any number of times
     */
    public record Input(List<String> parameters, List<String> repeatable, int maxBodyBytes) {
        static final Input NONE = new Input(List.of(), List.of(), 0);
    }

    public Route(HandlerType method, String path, Access access, Handler handler) {
        this(method, path, access, Input.NONE, handler);
    }

    public static Route read(String path, Handler handler) {
        return new Route(HandlerType.GET, path, Access.READ, handler);
    }

    /** The handler is called once the whole body has arrived, and finds it with {@link SpooledBody#of}. */
    public static Route write(HandlerType method, String path, Input input, Handler handler) {
        return new Route(method, path, Access.WRITE, input, handler);
    }
}
