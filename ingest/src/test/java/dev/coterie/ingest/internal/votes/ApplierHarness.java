package dev.coterie.ingest.internal.votes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.ingest.internal.batch.BatchWriter;
import dev.coterie.ingest.internal.batch.Origin;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import dev.coterie.protocol.internal.observation.Reason;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An applier with its outputs in memory, which can be restarted from its changelog. */
final class ApplierHarness implements IngestOutput {
    record Entry(String key, byte[] value) {}

    final PublishedGraphs pairs = new PublishedGraphs();
    final List<GraphChange> published = new ArrayList<>();
    final List<Reason> rejected = new ArrayList<>();
    final List<Entry> changelog = new ArrayList<>();
    int accepted;
    BatchApplier applier;

    private final GraphLimits limits;
    private final int steps;

    ApplierHarness(GraphLimits limits, int steps) {
        this.limits = limits;
        this.steps = steps;
        applier = new BatchApplier(new PartitionVotes(), this, limits, steps);
    }

    /** Sends consecutive observations of one graph as one batch, all in one transaction. */
    void send(List<Observation> observations) {
        for (int start = 0, end; start < observations.size(); start = end) {
            String graph = observations.get(start).graph();
            BatchWriter batch = new BatchWriter(graph);
            for (end = start;
                    end < observations.size() && observations.get(end).graph().equals(graph);
                    end++) {
                batch.add(observations.get(end), new Origin(0, end, 0, null, new byte[0]));
            }
            applier.accept(batch.take(), 0);
        }
        applier.endTransaction();
    }

    /** Sends JSON with single quotes. */
    void send(String... json) {
        send(Stream.of(json)
                .map(text -> ObservationParser.parse(text.replace('\'', '"').getBytes(UTF_8), "g"))
                .toList());
    }

    void tick() {
        applier.resume(0);
        applier.endTransaction();
    }

    void drain() {
        while (applier.waitingBatches() > 0) {
            tick();
        }
    }

    /** Compacts the first entries of the changelog as Kafka would, tombstones included. */
    void compact(int entries) {
        Map<String, Entry> latest = new LinkedHashMap<>();
        for (Entry entry : changelog.subList(0, entries)) {
            latest.remove(entry.key());
            if (entry.value() != null) {
                latest.put(entry.key(), entry);
            }
        }
        changelog.subList(0, entries).clear();
        changelog.addAll(0, latest.values());
    }

    void restart() {
        PartitionVotes state = new PartitionVotes();
        changelog.forEach(entry -> state.restore(HexFormat.of().parseHex(entry.key()), entry.value()));
        applier = new BatchApplier(state, this, limits, steps);
    }

    @Override
    public void log(byte[] key, byte[] value) {
        changelog.add(new Entry(HexFormat.of().formatHex(key), value));
    }

    /** Also holds the applier to the order that it promises its readers. */
    @Override
    public void publish(GraphChange change) {
        if (change instanceof GraphChange.Pair pair) {
            assertThat(pairs.has(new GraphChange.Item(pair.graph(), pair.a(), true)))
                    .isTrue();
            assertThat(pairs.has(new GraphChange.Item(pair.graph(), pair.b(), true)))
                    .isTrue();
        } else if (change instanceof GraphChange.Item || change instanceof GraphChange.Settings) {
            assertThat(pairs.has(new GraphChange.Existence(change.graph(), true)))
                    .isTrue();
        }
        published.add(change);
        pairs.accept(PairsCodec.key(change), PairsCodec.value(change));
    }

    @Override
    public void accepted(int observations) {
        accepted += observations;
    }

    @Override
    public void reject(String graph, Origin origin, InvalidObservationException why) {
        rejected.add(why.reason());
    }
}
