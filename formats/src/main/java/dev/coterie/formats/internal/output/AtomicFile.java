package dev.coterie.formats.internal.output;

import dev.coterie.formats.internal.text.BadInputException;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Replaces a file in one step, so that a reader, or a crash, finds the old contents or the new and never a part. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Writes contents to a stream, which it leaves open. */
    public interface Contents<S> {
        void writeTo(S out) throws IOException;
    }

    /** Refuses a file that could not be written, before the work that would be lost. */
    public static void requireWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new BadInputException(file.toString(), "this is a folder. Name a file to write");
        }
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(file.toString(), "there is no folder " + folder + ". Create it first");
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new BadInputException(file.toString(), "no permission to write here. Name another file");
        }
    }

    public static void writeText(Path file, Contents<Writer> contents) throws IOException {
        write(file, bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            contents.writeTo(out);
            out.flush();
        });
    }

    public static void write(Path file, Contents<OutputStream> contents) throws IOException {
        requireWritable(file);
        try {
            if (isStream(file)) {
                try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
                    fill(out, contents);
                }
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file, contents);
            }
        } catch (IOException e) {
            throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    /** A device, a pipe, or a name for an open stream, which may lead to a file that others write too. */
    private static boolean isStream(Path file) {
        return (Files.exists(file) && !Files.isRegularFile(file))
                || file.toString().matches("/dev/(stdout|stderr|fd/\\d+)");
    }

    private static void replace(Path file, Contents<OutputStream> contents) throws IOException {
        Path draft = file.resolveSibling(".coterie-" + UUID.randomUUID() + ".tmp");
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                PosixFileAttributeView posix = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
                if (posix != null && Files.exists(file)) {
                    posix.setPermissions(Files.getPosixFilePermissions(file));
                }
                fill(Channels.newOutputStream(channel), contents);
                channel.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void fill(OutputStream target, Contents<OutputStream> contents) throws IOException {
        OutputStream out = new BufferedOutputStream(target, 1 << 16);
        contents.writeTo(out);
        out.flush();
    }
}
