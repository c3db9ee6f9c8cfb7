package dev.coterie.api.internal.http;

/** Tells callers what their token allows, so that they need not try a write to find out. */
public final class AccessRoute {
    /** The attribute that {@link AccessControl} sets on a request made with the read token. */
    static final String READ_ONLY = "coterie.readOnly";

    private AccessRoute() {}

    public static Route route() {
        return Route.read(
                "/v1/access",
                context -> Json.send(context, Json.object().put("write", context.attribute(READ_ONLY) == null)));
    }
}
