package dev.coterie.cli.internal.platform;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.cli.internal.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code coterie serve} as a process of its own, so that it has an environment and can be sent signals. */
final class ServeProcess implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("ready at (\\S+) \\(Kafka at ([\\d.:]+)");

    final Process process;

    private final Path output;

    ServeProcess(Path folder, Map<String, String> environment, String... args) throws IOException {
        output = Files.createTempFile(folder, "serve", ".txt");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve"));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().putAll(environment);
        process = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    String url() {
        return ready().group(1);
    }

    String bootstrapServers() {
        return ready().group(2);
    }

    String output() throws IOException {
        return Files.readString(output);
    }

    int exitStatus() {
        eventually().until(() -> !process.isAlive());
        return process.exitValue();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private Matcher ready() {
        String text = eventually().until(this::output, now -> READY.matcher(now).find() || !process.isAlive());
        Matcher line = READY.matcher(text);
        assertThat(line.find()).as(text).isTrue();
        return line;
    }
}
