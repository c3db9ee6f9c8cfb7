package dev.coterie.protocol.internal.pairs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PairsCodecTest {
    private static final HexFormat HEX = HexFormat.of();

    /** Bytes that are stored in users' topics. A new format adds samples, and these stay. */
    static Stream<Arguments> golden() {
        List<Vote> votes = List.of(Vote.of("", -2.5), Vote.mustLink("m"), Vote.cannotLink("n"));
        return Stream.of(
                Arguments.of(new GraphChange.Existence("g", true), "670167", "01"),
                Arguments.of(new GraphChange.Existence("g", false), "670167", null),
                Arguments.of(new GraphChange.Item("g", "é", true), "69016702c3a9", "01"),
                Arguments.of(new GraphChange.Item("g", "é", false), "69016702c3a9", null),
                Arguments.of(new GraphChange.Pair("g", "a", "b", votes), "70016701610162", "010077c009016d6d016e63"),
                Arguments.of(new GraphChange.Pair("g", "a", "b", List.of()), "70016701610162", null),
                Arguments.of(
                        new GraphChange.Settings("g", new GraphSettings("auto", 300L, 2.0)),
                        "730167",
                        "01046175746fac0240"),
                Arguments.of(
                        new GraphChange.Settings("g", new GraphSettings("auto", 300L, 2.0, false)),
                        "730167",
                        "0108666f726d6174203200046175746fac0240"),
                Arguments.of(new GraphChange.Settings("g", GraphSettings.DEFAULTS), "730167", null),
                Arguments.of(new GraphChange.Marker("g", "m", true), "6d0167016d", "01"),
                Arguments.of(new GraphChange.Marker("g", "m", false), "6d0167016d", null),
                Arguments.of(new GraphChange.Deleting("g", true), "640167", "01"),
                Arguments.of(new GraphChange.Deleting("g", false), "640167", null));
    }

    @ParameterizedTest
    @MethodSource("golden")
    void keepsItsFormat(GraphChange change, String keyHex, String valueHex) {
        byte[] key = HEX.parseHex(keyHex);
        byte[] value = valueHex == null ? null : HEX.parseHex(valueHex);

        assertThat(PairsCodec.key(change)).isEqualTo(key);
        assertThat(PairsCodec.value(change)).isEqualTo(value);
        assertThat(PairsCodec.decode(key, value)).isEqualTo(change);
    }

    @ParameterizedTest
    @CsvSource({
        "670167, 02, format 2",
        "730167, 0108666f726d61742033, upgrade Coterie",
        "7a0167, 01, unknown tag",
        "700167016105, 01, ends too soon"
    })
    void refusesWhatItCannotRead(String key, String value, String message) {
        assertThatThrownBy(() -> PairsCodec.decode(HEX.parseHex(key), HEX.parseHex(value)))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining(message);
    }
}
