package dev.coterie.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.coterie.ingest.internal.votes.VoteRecovery;
import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import java.util.ArrayList;
import java.util.List;

/** Records of the votes changelog. Whatever is restored from them can be written to {@code pairs} and read there. */
final class ChangelogTarget implements FuzzTarget {
    @Override
    public List<byte[]> seeds() {
        List<KeyValue> live = new ArrayList<>();
        VoteRecovery.changelogFromPairs(PairsTarget.SAMPLES, (key, value) -> live.add(new KeyValue(key, value)));
        List<KeyValue> removed = new ArrayList<>(live);
        live.forEach(record -> removed.add(new KeyValue(record.key(), null)));
        return List.of(KeyValue.join(live), KeyValue.join(removed));
    }

    @Override
    public Class<? extends Exception> refusal() {
        return UnreadableRecordException.class;
    }

    @Override
    public void check(byte[] input) {
        VoteRecovery.pairsFromChangelog(
                reader -> KeyValue.split(input).forEach(record -> reader.accept(record.key(), record.value())),
                change -> assertThat(assertDoesNotThrow(
                                () -> PairsCodec.decode(PairsCodec.key(change), PairsCodec.value(change))))
                        .isEqualTo(change));
    }
}
