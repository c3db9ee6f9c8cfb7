package dev.coterie.ingest.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Batches of format 1 may wait in the repartition topic across an upgrade. */
class BatchFormatTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0101677601780179016f77c008070102030001012a | "a":"x","b":"y","weight":2.5,"observer":"o"
                    01016776017801790063070102030001012a | "a":"x","b":"y","constraint":"cannot-link"
                    010167720178017900070102030001012a | "a":"x","b":"y","retract":true
                    010167690178070102030001012a | "item":"x"
                    010167640178070102030001012a | "item":"x","delete":true
                    0101677305706170657209bfc003070102030001012a | "settings":{"method":"paper","timeLimitMillis":9,"unobservedPenalty":0.5}
                    0101677308666f726d617420320105706170657209bfc003070102030001012a | "settings":{"method":"paper","timeLimitMillis":9,"unobservedPenalty":0.5,"learn":true}
                    0101676d016d030102030001012a | "marker":"m"
                    01016744070102030001012a | "deleteGraph":true
                    """)
    void theGoldenSamplesAreReadAndWritten(String hex, String fields) {
        Observation observation = ObservationParser.parse(("{\"timestamp\":7," + fields + "}").getBytes(UTF_8), "g");
        BatchReader reader = new BatchReader(HexFormat.of().parseHex(hex));
        BatchWriter writer = new BatchWriter("g");

        assertThat(reader.next()).isEqualTo(observation);
        writer.add(observation, reader.origin());
        assertThat(HexFormat.of().formatHex(writer.take())).isEqualTo(hex);
    }

    @Test
    void aNewerFormatIsRefused() {
        assertThatThrownBy(() -> new BatchReader(HexFormat.of().parseHex("02016744070102030001012a")))
                .isInstanceOf(UnreadableRecordException.class);
    }
}
