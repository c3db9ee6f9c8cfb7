package dev.coterie.deploy;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.cli.internal.Main;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A process that a test starts, signals and starts again. Its output of all runs goes to one log file. */
public final class Child implements AutoCloseable {
    private final ProcessBuilder builder;
    private final Path log;
    private Process process;

    public Child(Path log, Map<String, String> environment, List<String> command) {
        this.log = log;
        builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().putAll(environment);
    }

    /** A small JVM that starts quickly, on the test's own class path. */
    public static Child java(Path log, Map<String, String> environment, Class<?> main, String... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx768m",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(args));
        return new Child(log, environment, command);
    }

    public static Child coterie(Path log, Map<String, String> environment, String... args) {
        return java(log, environment, Main.class, args);
    }

    public Child start() {
        try {
            process = builder.start();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public boolean alive() {
        return process != null && process.isAlive();
    }

    public void assertAlive() {
        assertThat(alive())
                .withFailMessage(() -> log + " has ended:\n" + output())
                .isTrue();
    }

    public int awaitExit() {
        eventually().until(() -> !alive());
        return process.exitValue();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int stop() {
        process.destroy();
        return awaitExit();
    }

    public void pause() {
        signal("STOP");
    }

    public void resume() {
        signal("CONT");
    }

    /** Sends SIGKILL, and waits for the end. */
    public void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    public String output() {
        try {
            return Files.exists(log) ? new String(Files.readAllBytes(log), UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        kill();
    }

    private void signal(String name) {
        Tool.run("sh", "-c", "kill -" + name + " " + process.pid());
    }
}
