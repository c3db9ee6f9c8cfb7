package dev.coterie.example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class DeduplicateTest {
    @Test
    void overrulesTheFalseMatchAndProvesTheCorrection() throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Deduplicate.run(new PrintStream(out, true, UTF_8));

        assertThat(out.toString(UTF_8).lines())
                .containsExactly(
                        "[[a1, a2, a3], [b1, b2]] costs 1.0: OPTIMAL",
                        "[[a1, a2], [a3], [b1, b2]] costs 3.0: OPTIMAL",
                        "No clustering costs less than 3.0");
    }
}
