package dev.coterie.worker.internal.kafka;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.broker.internal.BrokerSettings;
import dev.coterie.broker.internal.EmbeddedBroker;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TransactionalWriter;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.SolutionKey;
import dev.coterie.testkit.internal.TestKafka;
import dev.coterie.worker.internal.Changes;
import dev.coterie.worker.internal.WorkerSettings;
import dev.coterie.worker.internal.kafka.WorkerRig.Running;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerServiceIT {
    private static final WorkerSettings DEFAULTS = WorkerSettings.defaults();

    private final WorkerRig rig = new WorkerRig(TestKafka.bootstrapServers());
    private final Changes g = new Changes("g");
    private final int partition = Partitions.of("g", WorkerRig.PARTITIONS);

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void idsAndTheVersionCountSurviveRebalances() {
        Changes other = new Changes("a");
        assertThat(Partitions.of("a", WorkerRig.PARTITIONS)).isNotEqualTo(partition);
        List<Changes> graphs = List.of(g, other);
        Running first = rig.start(DEFAULTS);
        graphs.forEach(graph -> rig.solve(graph, graph.path("x", 2)));

        Running second = rig.start(DEFAULTS);
        eventually().until(() -> second.meter("coterie.solver.partitions") == 1);
        graphs.forEach(graph -> rig.solve(graph, List.of(graph.vote("x0", "y", 1))));
        assertThat(second.meter("coterie.solver.versions")).isEqualTo(1);

        first.service().close();
        for (Changes graph : graphs) {
            Clustering last = rig.solve(graph, List.of(graph.vote("x0", "z", 1)));
            assertThat(last.clusters())
                    .singleElement()
                    .matches(cluster -> cluster.id() == 1 && cluster.members().size() == 4);
            assertThat(rig.versionNumbers(graph.graph())).containsExactly(1L, 2L, 3L);
        }
    }

    @Test
    void anEvictedWorkerCannotPublishAndTheOwnerRecoversFromBeingFencedByIt() {
        ConsumerGroupMetadata evicted;
        try (Consumer<byte[], byte[]> member = rig.kafka.consumer(Map.of("group.id", rig.kafka.id("solver")))) {
            member.subscribe(List.of(rig.kafka.topic(Topic.PAIRS)));
            eventually()
                    .until(() -> member.poll(Duration.ofMillis(20)).isEmpty()
                            && !member.assignment().isEmpty());
            evicted = member.groupMetadata();
        }
        Running owner = rig.start(DEFAULTS);
        rig.solve(g, g.path("x", 2));
        // The owner would take its id back as soon as it had an offset to commit.
        eventually().until(() -> groupOffset() == 2);

        try (TransactionalWriter zombie = new TransactionalWriter(
                rig.kafka, "solver-" + partition, Map.of(), () -> evicted, new SimpleMeterRegistry())) {
            var offsets = Map.of(new TopicPartition(rig.kafka.topic(Topic.PAIRS), partition), new OffsetAndMetadata(0));
            ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                    rig.kafka.topic(Topic.SOLUTIONS), partition, new SolutionKey("g", 0).encode(), null);
            assertThatThrownBy(() -> zombie.commit(List.of(record), offsets, 2))
                    .isInstanceOf(KafkaException.class)
                    .hasMessageContaining("group metadata mismatch");
        }

        assertThat(rig.solve(g, List.of(g.vote("x0", "y", 1))).items()).isEqualTo(3);
        assertThat(rig.tombstones).isEmpty();
        assertThat(rig.versionNumbers("g")).containsExactly(1L, 2L);
        assertThat(owner.meter("coterie.solver.rebuilds")).isEqualTo(1);
    }

    @Test
    void aVersionLargerThanATransactionIsCheckpointedAndTrimmedOnlyBehindThePublisher() throws Exception {
        String prefix = "x".repeat(400);
        rig.send(g.path(prefix, 25_000));
        Running first = rig.start(DEFAULTS);
        assertThat(rig.solve(g, List.of()).items()).isEqualTo(25_000);
        rig.solve(g, List.of(g.deleteGraph()));
        first.service().close();
        assertThat(rig.lastCheckpoint).isGreaterThan(70);
        assertThat(rig.tombstones).isEmpty();

        rig.start(DEFAULTS);
        try (Admin admin = rig.kafka.admin()) {
            TopicPartition solutions = new TopicPartition(rig.kafka.topic(Topic.SOLUTIONS), partition);
            admin.alterConsumerGroupOffsets(
                            rig.kafka.id("publisher"), Map.of(solutions, new OffsetAndMetadata(1_000_000)))
                    .all()
                    .get();
        }
        eventually().until(() -> !rig.read().isEmpty() && rig.tombstones.size() >= rig.lastCheckpoint);
        assertThat(rig.tombstones)
                .extracting(SolutionKey::sequence)
                .isEqualTo(LongStream.range(0, rig.lastCheckpoint).boxed().toList());
        assertThat(rig.solve(g, g.path("y", 2)).clusterOf("y0")).isGreaterThan(1);
        assertThat(rig.versionNumbers("g"))
                .isEqualTo(LongStream.rangeClosed(1, rig.versionNumbers("g").size())
                        .boxed()
                        .toList());
    }

    @Test
    void theGroupsOffsetStaysAtTheOldestChangeThatIsInNoVersion() {
        Changes neighbour = new Changes(IntStream.range(0, 100)
                .mapToObj(number -> "n" + number)
                .filter(name -> Partitions.of(name, WorkerRig.PARTITIONS) == partition)
                .findFirst()
                .orElseThrow());
        Running first = rig.start(DEFAULTS);
        rig.send(g.path("x", 2));
        eventually().until(() -> groupOffset() == 1);

        // Nothing of a graph is published while it is being deleted.
        rig.send(List.of(new GraphChange.Deleting("g", true)));
        rig.solve(neighbour, neighbour.path("x", 2));
        rig.solve(neighbour, List.of());
        assertThat(groupOffset()).isEqualTo(1);
        first.service().close();
        rig.start(DEFAULTS);
        rig.solve(neighbour, List.of());
        assertThat(groupOffset()).isEqualTo(1);

        int entries = rig.entries.size();
        rig.send(List.of(new GraphChange.Deleting("g", false)));
        eventually().until(() -> groupOffset() == 7);
        assertThat(rig.read()).as("the offset moved without an entry").hasSize(entries);
    }

    private long groupOffset() {
        TopicPartition pairs = new TopicPartition(rig.kafka.topic(Topic.PAIRS), partition);
        try (Consumer<byte[], byte[]> reader = rig.kafka.consumer(Map.of("group.id", rig.kafka.id("solver")))) {
            OffsetAndMetadata committed = reader.committed(Set.of(pairs)).get(pairs);
            return committed == null ? -1 : committed.offset();
        }
    }

    @Test
    void aGraphThatOutgrowsTheHeapIsHaltedAndItsNeighbourIsNot() {
        Changes small = new Changes("small");
        Running worker = rig.start(DEFAULTS.withHeapBytes(1 << 20));
        rig.send(g.path("x", 5000));
        eventually().until(() -> worker.meter("coterie.solver.graphs.halted") == 1);

        assertThat(rig.solve(g, List.of()).summary().failure()).contains("more memory");
        assertThat(rig.solve(small, small.path("x", 3)).summary().clusters()).isEqualTo(1);
    }

    @Test
    void aRecordOfANewerFormatStopsTheWorkerWithTheRemedy() {
        var unused = rig.producer.send(new ProducerRecord<>(
                rig.kafka.topic(Topic.PAIRS), partition, PairsCodec.key(g.vote("a", "b", 1)), new byte[] {99}));
        Running worker = rig.start(DEFAULTS);

        eventually().until(() -> !worker.service().live());
        assertThat(worker.service().whyNotReady().orElseThrow()).contains("upgrade");
    }

    @Test
    void readinessFailsWhileKafkaIsAwayAndSolvingResumesUnaided(@TempDir Path data) {
        EmbeddedBroker broker =
                EmbeddedBroker.start(BrokerSettings.single(data, 0).withoutFsync());
        int port = URI.create("kafka://" + broker.bootstrapServers()).getPort();
        try (WorkerRig own = new WorkerRig(broker.bootstrapServers())) {
            Running worker = own.start(DEFAULTS);
            own.solve(g, g.path("x", 2));
            eventually().until(() -> worker.service().whyNotReady().isEmpty());

            broker.close();
            eventually().until(() -> worker.service().whyNotReady().orElse("").contains("does not answer"));
            assertThat(worker.service().live()).isTrue();

            broker = EmbeddedBroker.start(BrokerSettings.single(data, port).withoutFsync());
            assertThat(own.solve(g, List.of(g.vote("x0", "y", 1))).clusterOf("y"))
                    .isEqualTo(1);
            assertThat(own.versionNumbers("g")).containsExactly(1L, 2L);
            eventually().until(() -> worker.service().whyNotReady().isEmpty());
        } finally {
            broker.close();
        }
    }
}
