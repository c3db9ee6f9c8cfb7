package dev.coterie.formats.internal.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** A file or a stream to read once, which knows how far the reading has come. */
public final class InputSource {
    private final String name;
    private final Supplier<InputStream> opener;
    private final long size;
    private final AtomicLong bytesRead = new AtomicLong();

    private InputSource(String name, Supplier<InputStream> opener, long size) {
        this.name = name;
        this.opener = opener;
        this.size = size;
    }

    public static InputSource file(Path file) {
        return new InputSource(
                file.toString(), () -> openFile(file), file.toFile().length());
    }

    /** The stream is left open. Messages call it by the name. */
    public static InputSource stream(InputStream in, String name) {
        InputStream borrowed = new FilterInputStream(in) {
            @Override
            public void close() {}
        };
        return new InputSource(name, () -> borrowed, 0);
    }

    public String name() {
        return name;
    }

    /** For example "Reading pairs.csv: 42%". Any thread may ask. */
    public String progress() {
        long read = bytesRead.get();
        return "Reading " + name + ": " + (size > 0 ? Math.min(100, 100 * read / size) + "%" : (read >> 20) + " MB");
    }

    /** The bytes as they are stored. */
    public InputStream open() {
        return new FilterInputStream(opener.get()) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = in.read(bytes, offset, length);
                bytesRead.addAndGet(Math.max(count, 0));
                return count;
            }

            /** Asking a named pipe can fail, and nothing depends on the answer. */
            @Override
            public int available() {
                return 0;
            }
        };
    }

    private static InputStream openFile(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file.toString(), "this is a folder. Name a file in it");
        }
        try {
            return Files.newInputStream(file);
        } catch (NoSuchFileException e) {
            throw new BadInputException(file.toString(), "there is no such file. Check the name");
        } catch (AccessDeniedException e) {
            throw new BadInputException(file.toString(), "no permission to read this file");
        } catch (IOException e) {
            throw new BadInputException(file.toString(), "cannot open this file: " + e.getMessage());
        }
    }
}
