package dev.coterie.api.internal.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.coterie.fuzz.FuzzTarget;
import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import java.util.List;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;

/** The metadata of the publisher's offset. It is in this package because {@link Bookmark} is not public. */
public final class BookmarkTarget implements FuzzTarget {
    @Override
    public List<byte[]> seeds() {
        return List.of(
                new Bookmark(7, "g", 12, 345).encode().metadata().getBytes(UTF_8), "2 9 g 7 2 h 3 0".getBytes(UTF_8));
    }

    @Override
    public Class<? extends Exception> refusal() {
        return UnreadableRecordException.class;
    }

    @Override
    public void check(byte[] input) {
        Bookmark bookmark = Bookmark.decode(new OffsetAndMetadata(7, new String(input, UTF_8)));
        assertThat(bookmark.behind().values()).allMatch(progress -> progress.records() >= 0);
        assertThat(assertDoesNotThrow(() -> Bookmark.decode(bookmark.encode()))).isEqualTo(bookmark);
    }
}
