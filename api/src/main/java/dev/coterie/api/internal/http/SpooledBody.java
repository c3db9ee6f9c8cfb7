package dev.coterie.api.internal.http;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.javalin.http.Context;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A request's body as it was sent: in memory while it is small, and then in a temporary file. */
public final class SpooledBody {
    static final String ATTRIBUTE = "coterie.body";
    static final int MEMORY_BYTES = 16 * 1024;

    private static final Logger LOG = LoggerFactory.getLogger(SpooledBody.class);

    private final BodySpool spool;
    private final long started = System.nanoTime();
    private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
    private @Nullable FileChannel file;
    private long reserved;
    private long size;
    private boolean closed;

    SpooledBody(BodySpool spool) {
        this.spool = spool;
    }

    /** The whole body of a write, for its handler. */
    public static SpooledBody of(Context context) {
        return Objects.requireNonNull(context.attribute(ATTRIBUTE));
    }

    public long size() {
        return size;
    }

    /** Reads from the start, and so ends the use of any earlier stream. The server closes the file. */
    public InputStream open() throws IOException {
        return file == null
                ? new ByteArrayInputStream(memory.toByteArray())
                : Channels.newInputStream(file.position(0));
    }

    void append(byte[] bytes, int length) {
        synchronized (spool) {
            requireKept();
            size += length;
            if (size <= MEMORY_BYTES) {
                memory.write(bytes, 0, length);
                return;
            }
            try {
                if (file == null) {
                    // On Unix the file loses its name at once, so not even a crash leaves it behind.
                    file = FileChannel.open(Files.createTempFile("coterie-body-", ""), READ, WRITE, DELETE_ON_CLOSE);
                    write(file, ByteBuffer.wrap(memory.toByteArray()));
                }
                write(file, ByteBuffer.wrap(bytes, 0, length));
            } catch (IOException e) {
                LOG.warn(
                        "A request's body could not be stored in {}: {}",
                        System.getProperty("java.io.tmpdir"),
                        e.toString());
                throw Problem.unavailable("The server cannot store the body: make room in its temporary folder,"
                        + " or name another with -Djava.io.tmpdir. Nothing was sent");
            }
        }
    }

    private void write(FileChannel to, ByteBuffer bytes) throws IOException {
        if (spool.reserve(this, bytes.remaining())) {
            reserved += bytes.remaining();
        }
        requireKept();
        while (bytes.hasRemaining()) {
            to.write(bytes);
        }
    }

    void finish() {
        synchronized (spool) {
            requireKept();
            spool.keep(this);
        }
    }

    private void requireKept() {
        if (closed) {
            throw Problem.unavailable("Too many large bodies are arriving at once, and this one was dropped:"
                    + " send it again, or in parts. Nothing was sent");
        }
    }

    double byteNanos(long now) {
        return (double) reserved * (double) (now - started);
    }

    void close() {
        synchronized (spool) {
            closed = true;
            spool.release(this, reserved);
            reserved = 0;
            try {
                if (file != null) {
                    file.close();
                }
            } catch (IOException e) {
                LOG.warn("The temporary file of a request's body could not be closed", e);
            }
        }
    }
}
