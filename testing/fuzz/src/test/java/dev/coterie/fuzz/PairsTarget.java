package dev.coterie.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import java.util.List;

/** Records of {@code pairs}. A change is written and read back unchanged, and a pair is of two items that have ids. */
final class PairsTarget implements FuzzTarget {
    static final List<GraphChange> SAMPLES = List.of(
            new GraphChange.Existence("g", true),
            new GraphChange.Item("g", "é", true),
            new GraphChange.Pair("g", "a", "b", List.of(Vote.of("", 0.1), Vote.mustLink("m"), Vote.cannotLink("n"))),
            new GraphChange.Settings("g", new GraphSettings("paper", 100L, 0.5)),
            new GraphChange.Marker("g", "m", true),
            new GraphChange.Deleting("g", true));

    @Override
    public List<byte[]> seeds() {
        return SAMPLES.stream()
                .map(change -> KeyValue.join(List.of(new KeyValue(PairsCodec.key(change), PairsCodec.value(change)))))
                .toList();
    }

    @Override
    public Class<? extends Exception> refusal() {
        return UnreadableRecordException.class;
    }

    @Override
    public void check(byte[] input) {
        for (KeyValue record : KeyValue.split(input)) {
            GraphChange change = PairsCodec.decode(record.key(), record.value());
            assertThat(PairsCodec.graph(record.key())).isEqualTo(change.graph());
            assertThat(assertDoesNotThrow(() -> PairsCodec.decode(PairsCodec.key(change), PairsCodec.value(change))))
                    .isEqualTo(change);
            if (change instanceof GraphChange.Pair pair) {
                assertThat(List.of(pair.a(), pair.b(), "")).doesNotHaveDuplicates();
            }
        }
    }
}
