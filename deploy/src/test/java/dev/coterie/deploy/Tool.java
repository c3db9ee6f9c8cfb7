package dev.coterie.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.cli.internal.CoterieCommand;
import dev.coterie.cli.internal.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** What a short command did. */
public record Tool(int status, String output) {
    /** Runs a program that must succeed, and returns what it printed. */
    public static String run(Object... command) {
        return attempt("", command).checked();
    }

    /** Runs a program that reads all its input before it prints much. */
    public static Tool attempt(String input, Object... command) {
        return attempt(
                input,
                new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList()).redirectErrorStream(true));
    }

    public static Tool attempt(String input, ProcessBuilder command) {
        try {
            Process process = command.start();
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(UTF_8));
            }
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Tool(process.onExit().join().exitValue(), output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs {@code coterie} in this process. The output is its standard output, or its errors if it failed. */
    public static Tool coterie(String input, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = CoterieCommand.run(
                new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false), args);
        return new Tool(status, (status == 0 ? out : err).toString(UTF_8));
    }

    public String checked() {
        assertThat(status).as(output).isZero();
        return output;
    }
}
