package dev.coterie.cli.internal.terminal;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTest {
    @Test
    void progressIsRedrawnOnAScreenAndThenErased() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal screen = new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, true);
        try (ProgressLine unused = screen.progress(() -> "half\nway")) {
            eventually().until(() -> err.toString(UTF_8).contains("half\\nway"));
        }
        screen.note("done");
        assertThat(err.toString(UTF_8)).endsWith("\r\u001b[Kdone\n");
    }

    @Test
    void roundingNeverFlattersAnAnswer() {
        assertThat(QualityText.of(3000000000.75, 3000000000.75, true))
                .isEqualTo("cost 3000000001, lower bound 3000000001, proven optimal");
        assertThat(QualityText.of(1000.01, 999.99999999999, false))
                .isEqualTo("cost 1000.01, lower bound 999.9999999, at most 0.0011% above the optimum");
    }

    @ParameterizedTest
    @CsvSource({"250ms,250", "5s,5000", "0.5,500", "1.5m,90000", "2H,7200000"})
    void durationsAreReadAsPeopleTypeThem(String text, long millis) {
        assertThat(new DurationConverter().convert(text)).isEqualTo(Duration.ofMillis(millis));
    }
}
