package dev.coterie.ingest.internal.votes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.ingest.internal.batch.BatchWriter;
import dev.coterie.ingest.internal.batch.Origin;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import dev.coterie.protocol.internal.observation.RejectionReason;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.protocol.internal.votes.VoteRules;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** An applier with its outputs in memory, which can be restarted from its changelog. */
final class ApplierHarness implements IngestOutput {
    record Entry(String key, byte[] value) {}

    /** A record, whose key may be null. */
    record Keyed(String key, Observation observation) {}

    final PublishedGraphs pairs = new PublishedGraphs();
    final List<GraphChange> published = new ArrayList<>();
    final List<RejectionReason> rejected = new ArrayList<>();
    final List<Entry> changelog = new ArrayList<>();
    final List<VoteRules.Outcome> outcomes = new ArrayList<>();
    int accepted;
    String lastRejection = "";
    PartitionVotes state;

    /** The wall clock. */
    long now;

    /** Of the records that are sent without one of their own. */
    String key = "k";

    BatchApplier applier;

    private final GraphLimits limits;
    private final int steps;
    private final StateSize instance;

    ApplierHarness(GraphLimits limits, int steps) {
        this(limits, steps, new StateSize());
    }

    ApplierHarness(GraphLimits limits, int steps, StateSize instance) {
        this.instance = instance;
        this.limits = limits;
        this.steps = steps;
        state = new PartitionVotes(instance);
        applier = new BatchApplier(state, this, limits, steps);
    }

    void send(List<Observation> observations) {
        sendKeyed(observations.stream().map(next -> new Keyed(key, next)).toList());
    }

    /** Sends consecutive observations of one graph as one batch, all in one transaction. */
    void sendKeyed(List<Keyed> records) {
        for (int start = 0, end; start < records.size(); start = end) {
            String graph = records.get(start).observation().graph();
            BatchWriter batch = new BatchWriter(graph);
            for (end = start;
                    end < records.size()
                            && records.get(end).observation().graph().equals(graph);
                    end++) {
                Keyed next = records.get(end);
                byte[] bytes = next.key() == null ? null : next.key().getBytes(UTF_8);
                batch.add(next.observation(), new Origin(0, end, 0, bytes, new byte[0]));
            }
            applier.accept(batch.take(), now);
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
        applier.resume(now);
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

    void replay(BiConsumer<byte[], byte[]> reader) {
        changelog.forEach(entry -> reader.accept(HexFormat.of().parseHex(entry.key()), entry.value()));
    }

    void restart() {
        state.release();
        state = new PartitionVotes(instance);
        replay(state::restore);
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
    public void decided(Observation observation, VoteRules.Outcome outcome) {
        outcomes.add(outcome);
    }

    @Override
    public void accepted(int observations) {
        accepted += observations;
    }

    @Override
    public void reject(String graph, Origin origin, InvalidObservationException why) {
        rejected.add(why.reason());
        lastRejection = why.getMessage();
    }
}
