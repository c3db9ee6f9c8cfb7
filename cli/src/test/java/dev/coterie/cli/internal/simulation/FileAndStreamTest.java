package dev.coterie.cli.internal.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.formats.internal.EvidenceReader;
import dev.coterie.formats.internal.FileEvidence;
import dev.coterie.formats.internal.ReadOptions;
import dev.coterie.formats.internal.text.InputSource;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import dev.coterie.protocol.internal.observation.ObservationWriter;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FileAndStreamTest {
    @Test
    void aFileFullOfTiesGivesOneGraphWhetherItIsSolvedLoadedOrSentLineByLine() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            List<String> lines = new Scenario(random, 4, false)
                    .arrivals(60).stream()
                            .map(next -> new String(ObservationWriter.toJson(next), UTF_8))
                            .map(json -> json.replaceAll("\"timestamp\":\\d+", "\"timestamp\":" + random.nextInt(3)))
                            .toList();
            FileEvidence file = EvidenceReader.read(
                    InputSource.stream(
                            new ByteArrayInputStream(String.join("\n", lines).getBytes(UTF_8)), "in.jsonl"),
                    ReadOptions.builder().build());
            List<Observation> loaded = new ArrayList<>();
            file.forEach(loaded::add);

            Truth streamed = ingest(lines.stream()
                    .map(json -> ObservationParser.parse(json.getBytes(UTF_8), Scenario.GRAPH))
                    .toList());

            assertThat(file.evidence())
                    .as("seed %d", seed)
                    .usingRecursiveComparison()
                    .isEqualTo(streamed.evidence());
            assertThat(ingest(loaded))
                    .as("seed %d", seed)
                    .usingRecursiveComparison()
                    .isEqualTo(streamed);
        }
    }

    private static Truth ingest(List<Observation> observations) {
        SimulatedIngest ingest = new SimulatedIngest();
        ingest.transact(observations);
        ingest.drain();
        return Truth.ofLog(ingest.pairs);
    }
}
