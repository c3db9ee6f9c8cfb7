package dev.coterie.cli.internal.offline;

import dev.coterie.formats.internal.output.AtomicFile;
import dev.coterie.formats.internal.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks, before any work, that each output can be written and would replace neither an input nor another output. */
final class OutputFiles {
    private final Set<Path> taken = new HashSet<>();

    OutputFiles reads(@Nullable Path file) throws IOException {
        if (file != null && Files.isRegularFile(file)) {
            taken.add(file.toRealPath());
        }
        return this;
    }

    OutputFiles writes(@Nullable Path file) throws IOException {
        if (file == null) {
            return this;
        }
        AtomicFile.requireWritable(file);
        Path real = Files.isRegularFile(file)
                ? file.toRealPath()
                : file.toAbsolutePath().normalize();
        if (!taken.add(real) && (Files.isRegularFile(file) || !Files.exists(file))) {
            throw new BadInputException(
                    file.toString(), "the command already reads or writes this file. Give the output another name");
        }
        return this;
    }
}
