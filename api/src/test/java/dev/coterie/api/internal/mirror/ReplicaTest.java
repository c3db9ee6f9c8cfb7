package dev.coterie.api.internal.mirror;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.api.internal.Feed;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.protocol.internal.solution.SolutionCodec;
import dev.coterie.protocol.internal.solution.SolutionKey;
import dev.coterie.protocol.internal.solution.Version;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class ReplicaTest {
    private static final Instant EARLIER = Instant.ofEpochSecond(1);
    private static final Instant LATER = Instant.ofEpochSecond(2);

    private final Queue<Runnable> background = new ArrayDeque<>();
    private final Replica replica = new Replica(background::add);
    private long offset;

    @Test
    void aHugeVersionHoldsUpOnlyItsOwnGraphWhichKeepsItsOrder() {
        replica.readUpTo(EARLIER);
        accept(huge());
        accept(new Version("huge", 2, Feed.SUMMARY, Feed.created(2, List.of("y"))));
        accept(Feed.first("small", List.of(List.of("x"))));
        replica.readUpTo(LATER);

        assertThat(version("small")).isEqualTo(1);
        assertThat(version("huge")).isZero();
        assertThat(replica.currentAt("small")).isEqualTo(LATER);
        assertThat(replica.currentAt("huge")).isEqualTo(EARLIER).isEqualTo(replica.currentAt());

        background.remove().run();
        assertThat(background).isEmpty();
        assertThat(version("huge")).isEqualTo(2);
        assertThat(replica.currentAt()).isEqualTo(LATER);
    }

    @Test
    void theFirstReadingIsNotWholeUntilAllOfItIsApplied() {
        accept(huge());
        replica.readUpTo(LATER);
        assertThat(replica.currentAt()).isEqualTo(Instant.MIN);

        background.remove().run();
        assertThat(replica.currentAt()).isEqualTo(LATER);
    }

    @Test
    void aQueueThatOutgrowsItsMemoryStopsOnlyThePartitionsThatFeedIt() {
        accept(huge());
        vote("small", 1, 1);
        assertThat(replica.congested()).isEmpty();

        IntStream.rangeClosed(1, 60_000).forEach(weight -> vote("huge", 0, weight));
        assertThat(replica.congested())
                .containsExactlyInAnyOrder(new TopicPartition("pairs", 0), new TopicPartition("solutions", 0));

        background.remove().run();
        assertThat(replica.congested()).isEmpty();
        var evidence = replica.graphs.get("huge").evidence();
        assertThat(evidence.weight(evidence.items().find("a"), evidence.items().find("b")))
                .isEqualTo(60_000);
    }

    private static Version huge() {
        return Feed.first(
                "huge",
                List.of(IntStream.range(0, 50_000)
                        .mapToObj(index -> "item" + index)
                        .toList()));
    }

    private long version(String graph) {
        return replica.graphs.get(graph).head().version();
    }

    private void accept(Version version) {
        for (byte[] part : SolutionCodec.encode(version)) {
            byte[] key = new SolutionKey(version.graph(), offset).encode();
            replica.acceptSolution(new ConsumerRecord<>("solutions", 0, offset++, key, part));
        }
    }

    private void vote(String graph, int partition, double weight) {
        GraphChange change = new GraphChange.Pair(graph, "a", "b", List.of(Vote.of("", weight)));
        replica.acceptPair(
                new ConsumerRecord<>("pairs", partition, offset++, PairsCodec.key(change), PairsCodec.value(change)));
    }
}
