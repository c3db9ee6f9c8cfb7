package dev.coterie.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The packaged {@code coterie} command: this build's, or the one that {@code -Dcoterie.launcher=FILE} names. */
public final class Launcher {
    /** Tests start many JVMs, and none of them runs for long. */
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx2g";

    private Launcher() {}

    /** A file or folder of the distribution, such as {@code lib}. */
    public static Path shipped(String name) {
        return file().getParent().resolveSibling(name);
    }

    /** Runs a command that must succeed, and returns its standard output. */
    public static String run(String... args) {
        ProcessBuilder builder = new ProcessBuilder(command(args)).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(environment());
        return Tool.attempt("", builder).checked();
    }

    static Child child(Path log, Map<String, String> variables, String... args) {
        Map<String, String> environment = new HashMap<>(environment());
        environment.putAll(variables);
        return new Child(log, environment, command(args));
    }

    public static Map<String, String> environment() {
        return Map.of("JAVA_HOME", System.getProperty("java.home"), "JAVA_OPTS", QUICK_START);
    }

    private static List<String> command(String... args) {
        return Stream.concat(Stream.of(file().toString()), Stream.of(args)).toList();
    }

    private static Path file() {
        Path file =
                Path.of(System.getProperty("coterie.launcher")).toAbsolutePath().normalize();
        assertThat(file).as("bin/coterie, which `mvn package` builds").isExecutable();
        return file;
    }
}
