package dev.coterie.api.internal.mirror;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.api.internal.Feed;
import dev.coterie.api.internal.graph.GraphState;
import dev.coterie.api.internal.loop.RetryLoop;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.solution.Version;
import dev.coterie.testkit.internal.TestKafka;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GraphMirrorIT {
    private volatile Duration skipped = Duration.ZERO;

    @Test
    void aMirrorThatSleptAsLongAsTombstonesLiveRebuildsAndServesMeanwhile() {
        MeterRegistry registry = new SimpleMeterRegistry();
        try (Feed feed = new Feed(new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix()))) {
            feed.solution(Feed.first("g", List.of(List.of("x"))));
            GraphMirror mirror =
                    new GraphMirror(feed.kafka, feed.layout, () -> Instant.now().plus(skipped), registry);
            try (RetryLoop loop = new RetryLoop("mirror", feed.kafka, mirror)) {
                assertThat(mirror.graphs()).isEmpty();
                loop.start();
                eventually().until(() -> mirror.graphs().isPresent());
                GraphState before = mirror.graphs().orElseThrow().get("g");

                skipped = Topic.TOMBSTONE_RETENTION;

                eventually().until(() -> {
                    GraphState now = mirror.graphs().orElseThrow().get("g");
                    assertThat(now.clustering().version()).isEqualTo(1);
                    return !now.equals(before);
                });
                assertThat(registry.counter("coterie.mirror.rebuilds").count()).isEqualTo(1);
            }
        }
    }

    @Test
    void aReadThatNeverEndsHoldsUpOnlyItsOwnGraph() {
        try (Feed feed = new Feed(new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix()))) {
            feed.solution(Feed.first("held", List.of(List.of("x"))));
            GraphMirror mirror =
                    new GraphMirror(feed.kafka, feed.layout, InstantSource.system(), new SimpleMeterRegistry());
            try (RetryLoop loop = new RetryLoop("mirror", feed.kafka, mirror)) {
                loop.start();
                eventually().until(() -> mirror.graphs().isPresent());
                Map<String, GraphState> graphs = mirror.graphs().orElseThrow();
                GraphState held = graphs.get("held");
                List<String> others = List.of("a", "b", "c", "d");
                assertThat(others).anyMatch(other -> Partitions.of(other, 2) == Partitions.of("held", 2));

                held.read(state -> {
                    feed.solution(new Version("held", 2, Feed.SUMMARY, Feed.created(2, List.of("y"))));
                    Instant written = Instant.now();
                    others.forEach(other -> feed.solution(Feed.first(other, List.of(List.of("x")))));
                    eventually().until(() -> graphs.keySet().containsAll(others));
                    eventually()
                            .until(() -> Instant.now().minus(mirror.age("a")).isAfter(written));
                    assertThat(state.head().version()).isEqualTo(1);
                    assertThat(Duration.between(written, Instant.now()))
                            .isLessThan(mirror.age("held"))
                            .isLessThan(mirror.age());
                    return state;
                });

                eventually().until(() -> held.head().version() == 2);
            }
        }
    }
}
