package dev.coterie.api.internal.routes;

import dev.coterie.api.internal.http.Problem;
import io.javalin.http.Context;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** A request's body, unpacked if it is gzip, that is refused as soon as it passes a limit. */
final class Body extends InputStream {
    private final InputStream in;
    private final int limit;
    private long count;

    private Body(InputStream in, int limit) {
        this.in = in;
        this.limit = limit;
    }

    static InputStream of(Context context, int limit) throws IOException {
        if (context.req().getContentLengthLong() > limit) {
            throw tooLarge(limit);
        }
        if (context.isMultipart()) {
            throw new Problem(415, "The body is a form: send the bare content, as curl --data-binary @FILE does");
        }
        InputStream in = new BufferedInputStream(new Body(context.bodyInputStream(), limit));
        in.mark(2);
        boolean gzip = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
        in.reset();
        return gzip ? new Body(new GZIPInputStream(in), limit) : in;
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
            throw tooLarge(limit);
        }
        return read;
    }

    /** With 0 here, {@link GZIPInputStream} could stop in silence between two members of a file. */
    @Override
    public int available() {
        return 1;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private static Problem tooLarge(int limit) {
        return new Problem(413, "The body has more than " + limit + " bytes: send it in parts, or use 'coterie load'");
    }
}
