package dev.coterie.api.internal.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** A refusal that reaches the caller as an RFC 9457 problem document. Its detail names the value and the remedy. */
public final class Problem extends RuntimeException {
    static final String CONTENT_TYPE = "application/problem+json";
    private static final long serialVersionUID = 1;

    private final int status;
    private final @Nullable Long timestamp;

    public Problem(int status, String detail) {
        this(status, detail, null);
    }

    private Problem(int status, String detail, @Nullable Long timestamp) {
        super(detail, null, false, false);
        this.status = status;
        this.timestamp = timestamp;
    }

    public static Problem badRequest(String detail) {
        return new Problem(400, detail);
    }

    public static Problem notFound(String detail) {
        return new Problem(404, detail);
    }

    public static Problem unavailable(String detail) {
        return new Problem(503, detail);
    }

    /** A write of which any part may have taken effect, or may yet, as of this time. */
    public static Problem unconfirmed(String detail, long timestamp) {
        return new Problem(503, detail, timestamp);
    }

    public static Problem tooLarge(int limit) {
        return new Problem(413, "The body has more than " + limit + " bytes: send it in parts, or use 'coterie load'");
    }

    public int status() {
        return status;
    }

    ObjectNode document() {
        ObjectNode document = Json.object()
                .put("type", "about:blank")
                .put("title", HttpStatus.forStatus(status).getMessage())
                .put("status", status)
                .put("detail", getMessage());
        return timestamp == null ? document : document.put("timestamp", timestamp);
    }
}
