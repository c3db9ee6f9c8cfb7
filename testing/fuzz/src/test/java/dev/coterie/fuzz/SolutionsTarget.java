package dev.coterie.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.Checkpoint;
import dev.coterie.protocol.internal.solution.Cluster;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.SolutionCodec;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.SolutionKey;
import dev.coterie.protocol.internal.solution.SolutionReader;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.SummaryModel;
import dev.coterie.protocol.internal.solution.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Records of {@code solutions}. An entry is written and read back unchanged, and the entries can be replayed. */
final class SolutionsTarget implements FuzzTarget {
    private static final Summary SUMMARY = new Summary(
                    2,
                    1,
                    0,
                    0,
                    1,
                    1.5,
                    1,
                    Summary.Status.BOUNDED,
                    "why",
                    new Summary.Work(7, 0.25, 40, "alm", null, true),
                    12,
                    99,
                    0.5)
            .withModel(new SummaryModel(
                    0.5, 0, 0, new SummaryModel.Factors(1, 0.5), Map.of("o", new SummaryModel.Factors(2, 1))));

    @Override
    public List<byte[]> seeds() {
        Version created = version(1, ClusterEvent.Type.CREATED, 1, List.of(), "a");
        Checkpoint checkpoint = new Checkpoint(
                "g", 1, null, 4, List.of(new Cluster(1, 1, List.of("a"))), new long[] {2, 3}, new long[] {1, 1});
        return Stream.<List<SolutionEntry>>of(
                        List.of(created, version(2, ClusterEvent.Type.MERGED, 2, List.of(1L), "a")),
                        List.of(checkpoint),
                        List.of(new Version("g", 1, null, List.of()), new Acknowledgement("g", "m", 1)))
                .map(entries -> KeyValue.join(records(entries)))
                .toList();
    }

    @Override
    public Class<? extends Exception> refusal() {
        return UnreadableRecordException.class;
    }

    @Override
    public void check(byte[] input) {
        Clustering clustering = new Clustering("g");
        for (SolutionEntry entry : read(KeyValue.split(input))) {
            List<KeyValue> written = records(List.of(entry));
            List<KeyValue> again = records(assertDoesNotThrow(() -> read(written)));
            assertThat(Arrays.equals(KeyValue.join(again), KeyValue.join(written)))
                    .as("the same bytes")
                    .isTrue();
            clustering.apply(entry);
        }
        Checkpoint checkpoint = clustering.checkpoint();
        for (long successor : checkpoint.successors()) {
            assertThat(clustering.cluster(successor)).isNotNull();
        }
    }

    private static Version version(long number, ClusterEvent.Type type, long cluster, List<Long> from, String added) {
        return new Version(
                "g",
                number,
                SUMMARY,
                ClusterEvent.inParts(type, cluster, 1, from, List.of(added), List.of("r"), List.of("d")));
    }

    private static List<SolutionEntry> read(List<KeyValue> records) {
        SolutionReader reader = new SolutionReader();
        return records.stream()
                .flatMap(record -> reader.accept(record.key(), record.value()).stream())
                .toList();
    }

    private static List<KeyValue> records(List<SolutionEntry> entries) {
        List<KeyValue> records = new ArrayList<>();
        for (SolutionEntry entry : entries) {
            for (byte[] value : SolutionCodec.encode(entry)) {
                records.add(new KeyValue(new SolutionKey(entry.graph(), records.size()).encode(), value));
            }
        }
        return records;
    }
}
