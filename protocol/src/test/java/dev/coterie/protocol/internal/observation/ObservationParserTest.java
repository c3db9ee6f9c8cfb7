package dev.coterie.protocol.internal.observation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ObservationParserTest {
    private static final long NONE = Observation.NO_TIMESTAMP;

    static Stream<Arguments> meanings() {
        return Stream.of(
                Arguments.of(
                        "{'graph':'c','a':'x','b':'y','similar':true,'observer':'m'}",
                        new Observation.Cast("c", "x", "y", Vote.of("m", 1), NONE)),
                Arguments.of("{'a':'x','b':'y','similar':false}", cast(Vote.of("", -1))),
                Arguments.of("{'a':'x','b':'y','weight':-2.5}", cast(Vote.of("", -2.5))),
                Arguments.of("{'a':'x','b':'y','probability':0.5}", cast(Vote.of("", 0))),
                Arguments.of("{'a':'x','b':'y','constraint':'must-link'}", cast(Vote.mustLink(""))),
                Arguments.of("{'a':'x','b':'y','constraint':'cannot-link'}", cast(Vote.cannotLink(""))),
                Arguments.of(
                        "{'a':'x','b':'y','weight':1,'similar':null,'observer':null,'retract':false,'more':{'a':[1]}}",
                        cast(Vote.of("", 1))),
                Arguments.of(
                        "{'a':'007','b':123456789012345678901234567890,'weight':1,'retract':true,'observer':4}",
                        new Observation.Retraction("default", "007", "123456789012345678901234567890", "4", NONE)),
                Arguments.of("\uFEFF {'item':'名😀/ %'}\n", new Observation.Declaration("default", "名😀/ %", NONE)),
                Arguments.of(
                        "{'item':'" + "é".repeat(512) + "','delete':true,'timestamp':5}",
                        new Observation.ItemDeletion("default", "é".repeat(512), 5)),
                Arguments.of("{'graph':'g','deleteGraph':true}", new Observation.GraphDeletion("g", NONE)),
                Arguments.of(
                        "{'settings':{'method':'paper','timeLimitMillis':9,'unobservedPenalty':0.5}}",
                        new Observation.SettingsChange("default", new GraphSettings("paper", 9L, 0.5), NONE)),
                Arguments.of(
                        "{'settings':{'learn':true}}",
                        new Observation.SettingsChange("default", new GraphSettings(null, null, null, true), NONE)),
                Arguments.of("{'marker':'m'}", new Observation.Marker("default", "m")));
    }

    @ParameterizedTest
    @MethodSource("meanings")
    void readsEachFormAndWritesItBack(String json, Observation meaning) {
        assertThat(parse(json)).isEqualTo(meaning);
        assertThat(ObservationParser.parse(ObservationWriter.toJson(meaning), "other"))
                .isEqualTo(meaning);
    }

    @Test
    void probabilitiesAreLogOddsThatStayFinite() {
        assertThat(Vote.logOdds(0.08)).isCloseTo(-2.442347, Offset.offset(1e-6));
        assertThat(Vote.logOdds(1)).isCloseTo(20.723266, Offset.offset(1e-6)).isEqualTo(-Vote.logOdds(0));
    }

    @ParameterizedTest
    @CsvSource({
        "1970-01-02T00:00:00Z, 86400000",
        "1970-01-02T01:00:00.5+01:00, 86400500",
        "1970-01-02T01:30+0130, 86400000",
        "1970-01-01T19:00:00-05, 86400000",
        "1970-01-02 00:00:01.001999, 86401001",
        "1969-12-31, -86400000"
    })
    void readsIsoTimestampsInUtcUnlessTheySayOtherwise(String text, long millis) {
        assertThat(parse("{'item':'x','timestamp':'" + text + "'}").timestamp()).isEqualTo(millis);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    ``                                              | EMPTY              | no value
                    ` `                                             | INVALID_JSON       | blank
                    [{'item':'x'}]                                  | INVALID_JSON       | an array
                    {'item':'x'} {'item':'y'}                       | INVALID_JSON       | one observation
                    {'item':'x'                                     | INVALID_JSON       | malformed
                    {'a':'x','b':'y','weight':NaN}                  | INVALID_JSON       | NaN
                    {'graph':'a/b','item':'x'}                      | INVALID_GRAPH      | a/b
                    {'graph':'.a','item':'x'}                       | INVALID_GRAPH      | .a
                    {'item':''}                                     | INVALID_ID         | 0 bytes
                    {'item':7.0}                                    | INVALID_ID         | 7.0
                    {'item':'\\ud800'}                              | INVALID_ID         | surrogate
                    {'a':'x','b':'y','similar':'yes'}               | INVALID_VALUE      | yes
                    {'a':'x','b':'y','weight':1e999}                | INVALID_VALUE      | 1e12
                    {'a':'x','b':'y','probability':1.5}             | INVALID_VALUE      | 1.5
                    {'a':'x','b':'y','constraint':'\\n'}            | INVALID_VALUE      | u000a
                    {'settings':{'method':'fast'}}                  | INVALID_VALUE      | fast
                    {'settings':{'timeLimitMillis':0}}              | INVALID_VALUE      | 0 ms
                    {'item':'x','timestamp':1700000000000000}       | INVALID_TIMESTAMP  | milliseconds
                    {'item':'x','timestamp':'2025-02-30'}           | INVALID_TIMESTAMP  | 2025-02-30
                    {'item':'x','timestamp':'2271-02-03'}           | INVALID_TIMESTAMP  | 5 minutes ahead
                    {'settings':{'learn':'yes'}}                    | INVALID_VALUE      | true or false
                    {'settings':{'duplicateFree':'all'}}            | INVALID_VALUE      | no setting "duplicateFree"
                    {'settings':{'timeLimit':9}}                    | INVALID_VALUE      | no setting "timeLimit"
                    {'settings':{'method':'auto','Method':null}}    | INVALID_VALUE      | no setting "Method"
                    {}                                              | MISSING_FIELD      | no item
                    {'a':'x','similar':true}                        | MISSING_FIELD      | lacks "b"
                    {'a':'x','b':'y'}                               | MISSING_FIELD      | no value
                    {'graph':'g','delete':true}                     | MISSING_FIELD      | lacks "item"
                    {'a':'x','b':'y','similar':true,'weight':2}     | CONFLICTING_FIELDS | "similar", "weight"
                    {'a':'x','b':'y','delete':true}                 | CONFLICTING_FIELDS | "delete"
                    {'item':'x','deleteGraph':true}                 | CONFLICTING_FIELDS | "deleteGraph"
                    {'item':'x','item':'y'}                         | CONFLICTING_FIELDS | twice
                    {'a':7,'b':'7','similar':true}                  | SELF_PAIR          | "7"
                    """)
    void refusesWithAReasonAndTheValue(String json, RejectionReason reason, String quoted) {
        assertRefused(bytes(json), reason, quoted);
    }

    @Test
    void refusesWhatIsPastALimitOrNotUtf8() {
        assertRefused(bytes("{'item':'" + "é".repeat(512) + "x'}"), RejectionReason.INVALID_ID, "1025 bytes");
        assertRefused(bytes("{'more':" + "[".repeat(100_000)), RejectionReason.TOO_DEEP, "32");
        assertRefused(
                bytes("{'item':'x'}" + " ".repeat(ObservationLimits.RECORD_BYTES)),
                RejectionReason.TOO_LARGE,
                "262144");
        assertRefused(
                "{\"item\":\"é\"}".getBytes(StandardCharsets.ISO_8859_1),
                RejectionReason.INVALID_UTF8,
                "Byte 9 is 0xE9");
        assertRefused(
                "{\"item\":\"x\"}".getBytes(StandardCharsets.UTF_16LE), RejectionReason.INVALID_JSON, "malformed");
    }

    @Test
    void aStreamGoesOnAfterARefusal() throws IOException {
        byte[] json = bytes("{'settings':{'timeLimitMillis':[1],'method':'auto'},'a':{'b':1}} {'item':'next'}");
        try (JsonParser parser = ObservationParser.factory().createParser(json)) {
            parser.nextToken();
            assertThatThrownBy(() -> ObservationParser.read(parser, "g")).hasMessageContaining("timeLimitMillis");
            parser.nextToken();
            assertThat(ObservationParser.read(parser, "g")).isEqualTo(new Observation.Declaration("g", "next", NONE));
        }
    }

    @Test
    void malformedJsonIsDescribedWithoutTheLibrarysSwitches() {
        Map.of(
                        "{'weight':NaN}",
                        "(Non-standard token 'NaN'):",
                        "{'weight':+1}",
                        "plus signs):",
                        "{/* note */}",
                        "comment?):",
                        "\036{}",
                        "between tokens):",
                        "{'item':'x'",
                        "close marker for Object):",
                        "{'item':'x']",
                        "expected '}'):",
                        "{'weight':" + "1".repeat(2000) + "}",
                        "maximum allowed (1025)):")
                .forEach((json, ending) -> assertThatThrownBy(() -> parse(json)).hasMessageContaining(ending));
    }

    /** Any other exception would stop the stream at that record for ever. */
    @Test
    void damagedRecordsAreReadOrRefusedButNeverFailOtherwise() {
        List<byte[]> samples =
                meanings().map(sample -> bytes((String) sample.get()[0])).toList();
        byte[] alphabet = bytes("{}[]':,\\-.e0u9tn \0é");
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 50_000; round++) {
            byte[] sample = samples.get(random.nextInt(samples.size()));
            byte[] json =
                    Arrays.copyOf(sample, random.nextInt(8) == 0 ? 1 + random.nextInt(sample.length) : sample.length);
            for (int edits = random.nextInt(4); edits > 0; edits--) {
                json[random.nextInt(json.length)] = alphabet[random.nextInt(alphabet.length)];
            }
            try {
                ObservationParser.parse(json, "g");
            } catch (InvalidObservationException e) {
                refused++;
                assertThat(e.getMessage().chars()).noneMatch(Character::isISOControl);
            }
        }
        assertThat(refused).isBetween(10_000, 49_000);
    }

    private static void assertRefused(byte[] json, RejectionReason reason, String quoted) {
        assertThatThrownBy(() -> ObservationParser.parse(json, "default"))
                .hasMessageContaining(quoted)
                .isInstanceOfSatisfying(
                        InvalidObservationException.class,
                        e -> assertThat(e.reason()).isEqualTo(reason));
    }

    private static Observation cast(Vote vote) {
        return new Observation.Cast("default", "x", "y", vote, NONE);
    }

    private static Observation parse(String json) {
        return ObservationParser.parse(bytes(json), "default");
    }

    private static byte[] bytes(String json) {
        return json.replace('\'', '"').getBytes(UTF_8);
    }
}
