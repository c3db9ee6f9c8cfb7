package dev.coterie.testkit.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/**
 * Finds a program that a test needs and Maven cannot install. Without it the test is skipped with a notice, or fails
 * when the environment has {@code COTERIE_REQUIRE_TOOLS=true}.
 */
public final class OutsideTool {
    private static final String REQUIRE = "COTERIE_REQUIRE_TOOLS";

    private OutsideTool() {}

    /** The program that {@code -Dtest.tool.NAME=FILE} gives, or else the first of these names on the PATH. */
    public static Path find(String name, String... otherNames) {
        return find(name, List.of(otherNames), System.getProperty("test.tool." + name), System.getenv());
    }

    static Path find(String name, List<String> otherNames, @Nullable String given, Map<String, String> environment) {
        if (given != null) {
            return isProgram(Path.of(given))
                    ? Path.of(given)
                    : Assertions.fail("-Dtest.tool." + name + " is " + given + ", which is not a program");
        }
        List<Path> folders = Pattern.compile(File.pathSeparator)
                .splitAsStream(environment.getOrDefault("PATH", ""))
                .map(Path::of)
                .toList();
        return Stream.concat(Stream.of(name), otherNames.stream())
                .flatMap(candidate -> folders.stream().map(folder -> folder.resolve(candidate)))
                .filter(OutsideTool::isProgram)
                .findFirst()
                .orElseGet(() -> missing(name, "true".equals(environment.get(REQUIRE))));
    }

    private static Path missing(String name, boolean required) {
        String reason = name + " is not on the PATH: install it, or pass -Dtest.tool." + name + "=FILE";
        if (required) {
            return Assertions.fail(REQUIRE + " is true, but " + reason);
        }
        System.out.println("NOTICE: skipping tests, because " + reason);
        return Assumptions.abort(reason);
    }

    private static boolean isProgram(Path file) {
        return Files.isRegularFile(file) && Files.isExecutable(file);
    }
}
