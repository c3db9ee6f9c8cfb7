package dev.coterie.api.internal.publish;

import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.DISSOLVED;
import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.MERGED;
import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.SPLIT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.api.internal.Feed;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.SolutionCodec;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.SolutionKey;
import dev.coterie.protocol.internal.solution.Version;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;

class UnpublishedVersionsTest {
    private static final List<SolutionEntry> LOG = List.of(
            new Acknowledgement("g", "before", 6),
            new Version(
                    "g",
                    7,
                    Feed.SUMMARY,
                    List.of(
                            new ClusterEvent(
                                    MERGED, 1, 3, List.of(2L), List.of("a/b"), List.of("東"), List.of("gone"), 1, 1),
                            new ClusterEvent(SPLIT, 3, 1, List.of(1L), List.of("東"), List.of(), List.of(), 1, 1))),
            new Version(
                    "g",
                    8,
                    null,
                    List.of(new ClusterEvent(DISSOLVED, 3, 0, List.of(), List.of(), List.of(), List.of("東"), 1, 1))),
            new Acknowledgement("g", "after", 0));

    @Test
    void publishesTheGoldenRecordsWhereverItIsStoppedAndResumed() throws IOException {
        List<String> golden;
        try (InputStream in = getClass().getResourceAsStream("/golden/published.tsv")) {
            golden = new String(in.readAllBytes(), UTF_8).lines().toList();
        }
        for (int recordsPerLife = 1; recordsPerLife <= golden.size(); recordsPerLife++) {
            List<String> published = new ArrayList<>();
            Bookmark bookmark = Bookmark.at(0);
            while (bookmark.offset() < LOG.size()) {
                UnpublishedVersions backlog = resume(bookmark);
                for (int sent = 0; sent < recordsPerLife && backlog.head() != null; sent++) {
                    VersionRecords.Output output = backlog.head().next();
                    String value = output.value() == null ? "tombstone" : new String(output.value(), UTF_8);
                    published.add(output.topic().suffix() + "\t" + output.key() + "\t" + value);
                }
                bookmark = Bookmark.decode(backlog.bookmark().encode());
            }
            assertThat(published).isEqualTo(golden);
        }
    }

    @Test
    void aBookmarkKeepsItsCountUntilItsVersionHasBeenReadAgain() {
        Bookmark halfway = new Bookmark(1, "g", 7, 2);

        assertThat(new UnpublishedVersions(halfway, PublishedVersions.NONE).bookmark()).isEqualTo(halfway);
    }

    @Test
    void aBookmarkHasAFixedFormatAndRefusesANewerOne() {
        assertThat(new Bookmark(1, "g", 7, 2).encode()).isEqualTo(new OffsetAndMetadata(1, "1 g 7 2"));
        assertThatThrownBy(() -> Bookmark.decode(new OffsetAndMetadata(1, "2 g 7 2")))
                .hasMessageContaining("upgrade");
    }

    private static UnpublishedVersions resume(Bookmark bookmark) {
        UnpublishedVersions backlog = new UnpublishedVersions(bookmark, PublishedVersions.NONE);
        for (int offset = (int) bookmark.offset(); offset < LOG.size(); offset++) {
            byte[] value = SolutionCodec.encode(LOG.get(offset)).get(0);
            backlog.accept(new ConsumerRecord<>("solutions", 0, offset, new SolutionKey("g", offset).encode(), value));
        }
        return backlog;
    }
}
