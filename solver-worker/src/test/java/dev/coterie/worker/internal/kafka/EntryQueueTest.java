package dev.coterie.worker.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.Version;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class EntryQueueTest {
    private final EntryQueue queue = new EntryQueue();

    @Test
    void smallEntriesPassTheLargeOnesOfOtherGraphsOnly() throws InterruptedException {
        queue.add(large("a", 1), 0);
        queue.add(small("a", 2), 0);
        queue.add(large("a", 3), 0);
        queue.add(small("b", 1), 0);
        assertThat(take()).containsExactly("b1");
        assertThat(take()).containsExactly("a1");

        queue.add(small("b", 2), 0);
        assertThat(take()).containsExactly("a2", "b2");
        assertThat(take()).containsExactly("a3");
        assertThat(take()).isEmpty();
    }

    @Test
    void aSteadyFlowOfSmallEntriesDoesNotStarveALargeOne() throws InterruptedException {
        queue.add(large("a", 1), 0);
        queue.add(small("b", 1), 0);
        assertThat(take()).containsExactly("b1");

        queue.add(small("b", 2), 0);
        assertThat(take()).containsExactly("a1");
        assertThat(take()).containsExactly("b2");
    }

    @Test
    void aGraphIsBehindOnlyByItsOwnEntriesAndUntilTheyAreCommitted() throws InterruptedException {
        queue.add(small("a", 1), 10);
        queue.add(small("a", 2), 20);
        queue.add(small("b", 1), 30);
        take();
        assertThat(queue.uncommittedSince()).isEqualTo(10);
        assertThat(queue.uncommittedSince("b")).isEqualTo(30);

        queue.committed(small("a", 1));
        queue.committed(small("b", 1));
        assertThat(queue.uncommittedSince("a")).isEqualTo(20);
        assertThat(queue.uncommittedSince("b")).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void anOffsetCountsOnceAllEntriesBeforeItAreCommittedInWhateverOrder() {
        queue.writtenBelow(5);
        queue.add(large("a", 1), 0);
        queue.writtenBelow(7);
        queue.add(small("b", 1), 0);
        queue.writtenBelow(9);

        queue.committed(small("b", 1));
        assertThat(queue.committedBelow()).isEqualTo(5);
        queue.committed(large("a", 1));
        assertThat(queue.committedBelow()).isEqualTo(9);
    }

    private List<String> take() throws InterruptedException {
        return queue.take(Duration.ZERO).stream()
                .map(each -> each.entry().graph() + ((Version) each.entry()).number())
                .toList();
    }

    private static Version small(String graph, long number) {
        return new Version(graph, number, null, List.of());
    }

    private static Version large(String graph, long number) {
        List<String> items = Collections.nCopies(3000, "x".repeat(100));
        return new Version(
                graph,
                number,
                null,
                ClusterEvent.inParts(ClusterEvent.Type.DISSOLVED, 1, 0, List.of(), List.of(), List.of(), items));
    }
}
