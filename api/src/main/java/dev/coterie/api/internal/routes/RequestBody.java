package dev.coterie.api.internal.routes;

import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.SpooledBody;
import dev.coterie.formats.internal.text.GzipMembers;
import io.javalin.http.Context;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A request's body, unpacked if it is gzip, that is refused as soon as it passes a limit. */
final class RequestBody extends InputStream {
    private final InputStream in;
    private final int limit;
    private long count;

    private RequestBody(InputStream in, int limit) {
        this.in = in;
        this.limit = limit;
    }

    static InputStream of(Context context, int limit) throws IOException {
        if (context.isMultipart()) {
            throw new Problem(415, "The body is a form: send the bare content, as curl --data-binary @FILE does");
        }
        BufferedInputStream in = sent(context);
        return GzipMembers.startAt(in) ? new RequestBody(new GzipMembers(in), limit) : in;
    }

    /** Whether the body is sure to have at most this many bytes once it is unpacked. */
    static boolean isWithin(Context context, int bytes) throws IOException {
        return SpooledBody.of(context).size() <= bytes && !GzipMembers.startAt(sent(context));
    }

    private static BufferedInputStream sent(Context context) throws IOException {
        return new BufferedInputStream(SpooledBody.of(context).open());
    }

    static Problem unreadable(IOException cause) {
        return Problem.badRequest("The body is cut short or damaged (" + cause.getMessage() + "): send it again");
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int start, int length) throws IOException {
        int read = in.read(buffer, start, length);
        count += Math.max(0, read);
        if (count > limit) {
            throw Problem.tooLarge(limit);
        }
        return read;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
