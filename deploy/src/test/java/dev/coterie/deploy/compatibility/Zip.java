package dev.coterie.deploy.compatibility;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Copies folders into and out of zip files. */
final class Zip {
    private Zip() {}

    static void pack(Path folder, Predicate<Path> wanted, Path zip) throws IOException {
        try (FileSystem archive = FileSystems.newFileSystem(zip, Map.of("create", true))) {
            copy(folder, wanted, archive.getPath("/"));
        }
    }

    static void unpack(Path zip, Path folder) throws IOException {
        try (FileSystem archive = FileSystems.newFileSystem(zip)) {
            copy(archive.getPath("/"), path -> true, folder);
        }
    }

    private static void copy(Path from, Predicate<Path> wanted, Path to) throws IOException {
        try (Stream<Path> paths = Files.walk(from)) {
            for (Path path : paths.filter(wanted).toList()) {
                Path target = to.resolve(from.relativize(path).toString());
                if (Files.isDirectory(path)) {
                    Files.createDirectories(target);
                } else {
                    Files.copy(path, target);
                }
            }
        }
    }
}
