package dev.coterie.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.cli.internal.client.Outcome;
import dev.coterie.cli.internal.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoterieCommandTest {
    @ParameterizedTest
    @ValueSource(strings = {"demo", "serve", "load", "export", "solve", "verify", "generate"})
    void everyCommandIsListedAndHasHelp(String command) {
        assertThat(Outcome.of("", "--help").assertDone().out()).contains("  " + command + " ");
        assertThat(Outcome.of("", command, "--help").assertDone().out()).contains("Usage: coterie " + command);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    slove x | Did you mean
                    solve | FILE
                    solve - --time-limit soon | soon
                    solve - --method best | best
                    solve - --unobserved-penalty -1 | penalty
                    solve - --encoding klingon | --encoding
                    solve - --graph a/b | graph name
                    solve no-such.csv | no such file
                    solve - --out no-such/out.csv | no folder
                    generate --items 5 --cluster-size 2 --observed 1.5 --noise 0 | --observed
                    demo --port 70000 | --port
                    """)
    void badUsageIsOneLineAndStatusTwo(String arguments, String hint) {
        Outcome outcome = Outcome.of("p,q,1\n", arguments.split(" ", -1));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).hasLineCount(1).startsWith("coterie: ").contains(hint);
    }

    @Test
    void aFailedWriteIsStatusOne() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(new ByteArrayInputStream("p,q,-1".getBytes(UTF_8)), full, err, false);
        assertThat(CoterieCommand.run(terminal, "solve", "-")).isEqualTo(1);
        assertThat(err.toString(UTF_8)).endsWith("coterie: No space left on device\n");
    }
}
