package dev.coterie.protocol.internal.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SolutionCodecTest {
    private static final List<String> MANY =
            IntStream.range(0, 60_000).mapToObj(item -> "item-" + item).toList();

    private static final Version LARGE = new Version(
            "g",
            1,
            Samples.SUMMARY,
            ClusterEvent.inParts(
                    ClusterEvent.Type.MERGED, 9, 60_000, List.of(1L, 2L), MANY, List.of("r"), List.of("d")));

    @Test
    void theGoldenRecordsAreWhatIsWrittenAndRead() throws IOException {
        List<SolutionEntry> entries = List.of(
                Samples.MERGED,
                new Version("g", 3, null, List.of()),
                Samples.replay(Samples.CREATED, Samples.MERGED).checkpoint(),
                new Acknowledgement("g", "m", 2));
        List<String> golden;
        try (InputStream in = getClass().getResourceAsStream("format-1.hex")) {
            golden = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        }
        HexFormat hex = HexFormat.of();
        assertThat(IntStream.range(0, entries.size())
                        .mapToObj(i -> hex.formatHex(key(i)) + " "
                                + hex.formatHex(
                                        SolutionCodec.encode(entries.get(i)).get(0))))
                .isEqualTo(golden);
        assertThat(golden.stream()
                        .map(line -> line.split(" ", 2))
                        .map(record -> new SolutionReader()
                                .accept(hex.parseHex(record[0]), hex.parseHex(record[1]))
                                .orElseThrow()))
                .usingRecursiveFieldByFieldElementComparator()
                .isEqualTo(entries);
    }

    @Test
    void format2MarksABoundAsExactAfterAllThatFormat1Has() throws IOException {
        Version exact = new Version("g", 2, Samples.SUMMARY.withExact(true), Samples.MERGED.events());
        byte[] golden = golden("format-2.hex");

        assertThat(SolutionCodec.encode(exact)).containsExactly(golden);
        assertThat(new SolutionReader().accept(key(0), golden)).contains(exact);
        assertThat(golden).startsWith(SolutionCodec.encode(Samples.MERGED).get(0));
    }

    @Test
    void format3HoldsAModelAndAPenaltyThatNoEarlierReleaseCanMatch() throws IOException {
        SummaryModel model = new SummaryModel(
                0.04, -0.25, 0, new SummaryModel.Factors(1, 0.5), Map.of("ann", new SummaryModel.Factors(1.3, -0.9)));
        Version learned =
                new Version("g", 2, Samples.SUMMARY.withExact(true).withModel(model), Samples.MERGED.events());
        byte[] golden = golden("format-3.hex");

        assertThat(SolutionCodec.encode(learned)).containsExactly(golden);
        assertThat(new SolutionReader().accept(key(0), golden)).contains(learned);
        byte[] readByFormat1 =
                Arrays.copyOf(golden, SolutionCodec.encode(Samples.MERGED).get(0).length);
        Version earlier =
                (Version) new SolutionReader().accept(key(0), readByFormat1).orElseThrow();
        assertThat(earlier.summary().unobservedPenalty()).isNegative();
    }

    @Test
    void aLargeEventIsCutIntoPartsThatTogetherAreTheEvent() {
        assertThat(LARGE.events())
                .hasSizeGreaterThan(1)
                .allMatch(part -> part.parts() == LARGE.events().size());
        assertThat(LARGE.events().stream().flatMap(part -> part.added().stream()))
                .isEqualTo(MANY);
        assertThat(LARGE.events()).flatMap(ClusterEvent::from).containsExactly(1L, 2L);
        assertThat(LARGE.events()).flatMap(ClusterEvent::removed).containsExactly("r");
        assertThat(LARGE.events()).flatMap(ClusterEvent::deleted).containsExactly("d");
    }

    @Test
    void anUnfinishedRunIsVoidAndTheNextOneCounts() {
        List<byte[]> run = SolutionCodec.encode(LARGE);
        assertThat(run).hasSize(3).allMatch(value -> value.length <= SolutionCodec.PART_BYTES);
        List<byte[]> log = new ArrayList<>(run.subList(0, 2));
        log.addAll(run);

        assertThat(read(log, 0, 1, 2, 3, 4)).containsExactly(LARGE);
    }

    @Test
    void thePiecesThatCompactionLeavesOfTwoRunsAreNotJoined() {
        List<byte[]> log = new ArrayList<>(SolutionCodec.encode(LARGE));
        log.addAll(SolutionCodec.encode(LARGE));

        assertThat(read(log, 0, 4, 5)).isEmpty();
    }

    @Test
    void aNewerFormatIsRefusedWithTheRemedy() {
        byte[] key = key(0);
        key[0] = 2;

        assertThatThrownBy(() -> new SolutionReader().accept(key, null))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContainingAll("format 2", "upgrade");
    }

    private static List<SolutionEntry> read(List<byte[]> log, int... sequences) {
        SolutionReader reader = new SolutionReader();
        List<SolutionEntry> entries = new ArrayList<>();
        for (int sequence : sequences) {
            reader.accept(key(sequence), log.get(sequence)).ifPresent(entries::add);
        }
        return entries;
    }

    private byte[] golden(String name) throws IOException {
        try (InputStream in = getClass().getResourceAsStream(name)) {
            return HexFormat.of().parseHex(new String(in.readAllBytes(), StandardCharsets.UTF_8).strip());
        }
    }

    private static byte[] key(int sequence) {
        return new SolutionKey("g", sequence).encode();
    }
}
