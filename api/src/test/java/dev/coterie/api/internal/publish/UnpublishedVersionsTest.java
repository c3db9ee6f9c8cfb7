package dev.coterie.api.internal.publish;

import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.DISSOLVED;
import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.MERGED;
import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.SPLIT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.api.internal.Feed;
import dev.coterie.api.internal.publish.Bookmark.Progress;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.SolutionCodec;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.SolutionKey;
import dev.coterie.protocol.internal.solution.Version;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnpublishedVersionsTest {
    private static final int LARGE = UnpublishedVersions.LARGE_RECORDS + 1;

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
                UnpublishedVersions backlog = resume(LOG, bookmark, LOG.size());
                for (int sent = 0; sent < recordsPerLife && backlog.hasWork(); sent++) {
                    VersionRecords.Output output = backlog.next().next();
                    String value = output.value() == null ? "tombstone" : new String(output.value(), UTF_8);
                    published.add(output.topic().suffix() + "\t" + output.key() + "\t" + value);
                }
                bookmark = Bookmark.decode(backlog.bookmark().encode());
            }
            assertThat(published).isEqualTo(golden);
        }
    }

    @Test
    void aSmallVersionPassesALargeOneOfAnotherGraphButNotOfItsOwn() {
        List<SolutionEntry> log = List.of(version("huge", 1, LARGE), version("huge", 2, 1), version("small", 1, 1));
        UnpublishedVersions backlog = resume(log, Bookmark.at(0), log.size());
        List<String> summaries = new ArrayList<>();

        for (int sent = 0; backlog.hasWork(); sent++) {
            VersionRecords.Output output = backlog.next().next();
            if (output.topic() == Topic.CLUSTERINGS) {
                summaries.add(output.graph() + output.version() + (sent < 10 ? " at once" : ""));
            }
        }

        assertThat(summaries).containsExactly("small1 at once", "huge1", "huge2");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void eachGraphsRecordsGoOutOnceAndInOrderHoweverOftenItIsResumed(int seed) {
        Random random = new Random(seed);
        List<SolutionEntry> log = new ArrayList<>();
        Map<String, List<String>> expected = new HashMap<>();
        Map<String, Integer> numbers = new HashMap<>();
        for (int entry = 0; entry < 30; entry++) {
            String graph = "g" + random.nextInt(4);
            Version version = version(graph, numbers.merge(graph, 1, Integer::sum), random.nextInt(8) == 0 ? LARGE : 2);
            log.add(version);
            for (VersionRecords records = new VersionRecords(version); !records.finished(); ) {
                note(records.next(), expected);
            }
        }

        Map<String, List<String>> published = new HashMap<>();
        for (Bookmark bookmark = Bookmark.at(0); bookmark.offset() < log.size(); ) {
            UnpublishedVersions backlog =
                    resume(log, bookmark, Math.min(log.size(), (int) bookmark.offset() + random.nextInt(40)));
            for (int left = random.nextInt(random.nextBoolean() ? 12 : 3000); left > 0 && backlog.hasWork(); left--) {
                note(backlog.next().next(), published);
            }
            bookmark = Bookmark.decode(backlog.bookmark().encode());
        }

        assertThat(published).isEqualTo(expected);
    }

    private static void note(VersionRecords.Output output, Map<String, List<String>> byGraph) {
        byGraph.computeIfAbsent(output.graph(), unused -> new ArrayList<>())
                .add(output.version() + " " + output.topic() + " " + output.key());
    }

    private static Version version(String graph, long number, int items) {
        return new Version(
                graph,
                number,
                Feed.SUMMARY,
                Feed.created(
                        number,
                        IntStream.range(0, items).mapToObj(Integer::toString).toList()));
    }

    @Test
    void aBookmarkKeepsItsCountUntilItsVersionHasBeenReadAgain() {
        Bookmark halfway = new Bookmark(1, "g", 7, 2);

        assertThat(new UnpublishedVersions(halfway, PublishedVersions.NONE).bookmark())
                .isEqualTo(halfway);
    }

    @Test
    void aBookmarkHasAFixedFormatAndRefusesANewerOne() {
        assertThat(new Bookmark(1, "g", 7, 2).encode()).isEqualTo(new OffsetAndMetadata(1, "1 g 7 2"));
        assertThat(Bookmark.decode(new OffsetAndMetadata(1, "2 9 g 7 2 h 3 0")))
                .isEqualTo(new Bookmark(1, 9, Map.of("g", new Progress(7, 2), "h", new Progress(3, 0))))
                .extracting(bookmark -> bookmark.encode().metadata())
                .isEqualTo("2 9 g 7 2 h 3 0");
        assertThatThrownBy(() -> Bookmark.decode(new OffsetAndMetadata(1, "3 g 7 2")))
                .hasMessageContaining("upgrade");
    }

    private static UnpublishedVersions resume(List<SolutionEntry> log, Bookmark bookmark, int end) {
        UnpublishedVersions backlog = new UnpublishedVersions(bookmark, PublishedVersions.NONE);
        for (int offset = (int) bookmark.offset(); offset < end; offset++) {
            byte[] value = SolutionCodec.encode(log.get(offset)).get(0);
            backlog.accept(new ConsumerRecord<>(
                    "solutions", 0, offset, new SolutionKey(log.get(offset).graph(), offset).encode(), value));
        }
        return backlog;
    }
}
