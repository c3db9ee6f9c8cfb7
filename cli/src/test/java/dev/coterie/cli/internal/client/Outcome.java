package dev.coterie.cli.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.cli.internal.CoterieCommand;
import dev.coterie.cli.internal.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a command did when it ran in this process. */
public record Outcome(int status, String out, String err) {
    public static Outcome of(String input, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false);
        int status = CoterieCommand.run(terminal, args);
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    public Outcome assertDone() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Runs a command line whose words that end in a known suffix are files in the folder. */
    public static Outcome inFolder(Path folder, String input, String command) {
        return of(
                input,
                Stream.of(command.split(" "))
                        .map(word -> word.matches(".*\\.(json|csv|txt)")
                                ? folder.resolve(word).toString()
                                : word)
                        .toArray(String[]::new));
    }
}
