package dev.coterie.formats.internal;

import static dev.coterie.formats.internal.Reading.assertRefused;
import static dev.coterie.formats.internal.Reading.flags;
import static dev.coterie.formats.internal.Reading.graph;
import static dev.coterie.formats.internal.Reading.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.formats.internal.text.InputSource;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
    /** A stream that never ends: only a reader that refuses early can return. */
    private static InputSource endless(String start, String repeated) {
        InputStream rest = new InputStream() {
            private int position;

            @Override
            public int read() {
                return repeated.charAt(position++ % repeated.length());
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                for (int i = 0; i < length; i++) {
                    bytes[offset + i] = (byte) read();
                }
                return length;
            }
        };
        return InputSource.stream(
                new SequenceInputStream(new ByteArrayInputStream(start.getBytes(UTF_8)), rest), "endless");
    }

    static Stream<Arguments> endlessInputs() {
        return Stream.of(
                Arguments.of("a,b,weight\n", "x", "line 2: the line is longer than 1,048,576"),
                Arguments.of("", "x,", "line 1: the line is longer"),
                Arguments.of("a,b,weight\n\"", "x,y,1\n", "not closed"),
                Arguments.of("{\"a\":\"", "x", "the line is longer"),
                Arguments.of("[{\"a\":\"", "x", "too long"),
                Arguments.of("[{\"weight\":", "1", "too long"),
                Arguments.of("", "[", "nests more than 32"),
                Arguments.of("[{\"x\":", "{\"x\":", "nests more than 32"));
    }

    @ParameterizedTest
    @MethodSource("endlessInputs")
    void endlessInputIsRefusedAtItsLimit(String start, String repeated, String message) {
        assertThatThrownBy(() -> EvidenceReader.read(
                        endless(start, repeated), flags().skipBadRows(true).build()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anIdMayHave1024Bytes() {
        String longest = "я".repeat(512);
        assertThat(read("a,b,weight\np," + longest + ",1\n").evidence().ids()).contains(longest);
        assertRefused("a,b,weight\np," + longest + "x,1\n").hasMessageContainingAll("line 2", "1025 bytes");
    }

    @Test
    void aSumMustBeAWeightThatTheStreamAccepts() {
        assertRefused("p,q,9e11\nq,p,9e11\n").hasMessageContainingAll("\"p\" and \"q\"", "1e12");
    }

    @Test
    void onlyDistinctItemsAndVotesCountTowardsACallersLimit() {
        assertThat(graph("p,q,2\n".repeat(100), flags().limit(3))).isEqualTo("p~q 200");
        assertRefused("p,q,2\np,r,2\n", flags().limit(3)).hasMessageContaining("more than 3");
    }
}
