package dev.coterie.api.internal.http;

import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Answers with a problem document when Jetty refuses a request before any route sees it. */
final class JettyProblems implements Request.Handler {
    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        Object reason = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
        Problem problem = new Problem(
                response.getStatus(),
                response.getStatus() >= 500
                        ? "The server cannot take the request: try again"
                        : "The request is malformed (" + reason + "): percent-encode ids as UTF-8, and keep the"
                                + " address and headers under " + HttpServer.MAX_HEADER_BYTES + " bytes");
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, Problem.CONTENT_TYPE);
        response.write(true, ByteBuffer.wrap(Json.bytes(problem.document())), callback);
        return true;
    }
}
