package dev.coterie.api.internal.http;

import io.javalin.http.Context;
import io.javalin.http.Header;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.server.Request;

/**
 * Deals with what is left of a refused request. Most clients read the answer only once they have sent everything, so
 * closing the connection under them would show a reset in place of the reason.
 */
final class UnreadBody {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private UnreadBody() {}

    /** Only a client that was {@code admitted} may keep a thread waiting. */
    static void dispose(Context context, boolean admitted) {
        boolean hasBody = context.req().getContentLengthLong() > 0 || context.header(Header.TRANSFER_ENCODING) != null;
        if (!hasBody) {
            return;
        }
        boolean drained = admitted && !awaitsPermission(context) && drain(context);
        if (!drained) {
            context.header(Header.CONNECTION, "close");
        }
    }

    /** Reading would invite such a client to send the body. */
    private static boolean awaitsPermission(Context context) {
        return context.header(Header.EXPECT) != null
                && Request.getContentBytesRead(ServletContextRequest.getServletContextRequest(context.req())) <= 0;
    }

    private static boolean drain(Context context) {
        long started = System.nanoTime();
        byte[] buffer = new byte[16 * 1024];
        try {
            InputStream in = context.req().getInputStream();
            while (System.nanoTime() - started < PATIENCE.toNanos()) {
                if (in.read(buffer) < 0) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            return false;
        }
    }
}
