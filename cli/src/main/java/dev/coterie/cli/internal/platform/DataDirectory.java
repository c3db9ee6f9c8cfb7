package dev.coterie.cli.internal.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * A process's files, locked for as long as it runs.
 *
 * <pre>
 * format    the layout's version, and the file that is locked
 * kafka/    the embedded broker's data, and so all of the platform's
 * ingest/   reserved for the ingest role's local state, which can be lost
 * </pre>
 */
public final class DataDirectory implements AutoCloseable {
    public static final Path DEFAULT = Path.of("coterie-data");

    private static final String FORMAT = "coterie-data 1";

    private final Path root;
    private final boolean temporary;
    private final FileChannel lock;

    private DataDirectory(Path root, boolean temporary, FileChannel lock) {
        this.root = root;
        this.temporary = temporary;
        this.lock = lock;
    }

    /** Creates the directory if need be. Null stands for a temporary one, which closing removes. */
    public static DataDirectory open(@Nullable Path chosen) {
        try {
            Path root = chosen != null ? Files.createDirectories(chosen) : Files.createTempDirectory("coterie");
            FileChannel format = FileChannel.open(root.resolve("format"), CREATE, READ, WRITE);
            try {
                lock(root, format);
                checkFormat(root, format);
            } catch (IOException | RuntimeException e) {
                format.close();
                throw e;
            }
            return new DataDirectory(root, chosen == null, format);
        } catch (IOException e) {
            throw new IllegalStateException(
                    "Cannot write to the data directory (" + e + "): choose another with --data-dir", e);
        }
    }

    public static boolean hasBroker(Path root) {
        return Files.isDirectory(root.resolve("kafka"));
    }

    public static boolean hasStoppedBroker(Path root) {
        try (FileChannel format = FileChannel.open(root.resolve("format"), WRITE)) {
            return hasBroker(root) && format.tryLock() != null;
        } catch (IOException | OverlappingFileLockException absentOrInUse) {
            return false;
        }
    }

    public Path kafka() {
        return root.resolve("kafka");
    }

    Path ingest() {
        return root.resolve("ingest");
    }

    @Override
    public void close() {
        try {
            lock.close();
            if (temporary) {
                Utils.delete(root.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void lock(Path root, FileChannel format) throws IOException {
        try {
            if (format.tryLock() != null) {
                return;
            }
        } catch (OverlappingFileLockException heldByThisProcess) {
            // The same case as another process's lock.
        }
        throw new IllegalStateException(
                "Another Coterie is using " + root + ": stop it, or choose another directory with --data-dir");
    }

    /** Goes through the locked channel, since closing any other handle on the file would release the lock. */
    private static void checkFormat(Path root, FileChannel format) throws IOException {
        if (format.size() == 0) {
            format.write(UTF_8.encode(FORMAT + "\n"), 0);
            format.force(true);
        }
        ByteBuffer text = ByteBuffer.allocate(64);
        format.read(text, 0);
        String found = UTF_8.decode(text.flip()).toString().strip();
        if (!found.equals(FORMAT)) {
            throw new IllegalStateException(root + " has the format '" + found + "' but this release reads '" + FORMAT
                    + "': upgrade Coterie, or choose another directory with --data-dir");
        }
    }
}
