package dev.coterie.api.internal.mirror;

import dev.coterie.api.internal.graph.GraphState;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.SolutionReader;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The graphs as one reading of the two topics, from their beginning, has found them. */
final class Replica {
    final Map<String, GraphState> graphs = new ConcurrentHashMap<>();
    private final Map<Integer, SolutionReader> readers = new HashMap<>();

    void acceptPair(ConsumerRecord<byte[], byte[]> record) {
        GraphChange change = PairsCodec.decode(record.key(), record.value());
        if (!(change instanceof GraphChange.Marker)) {
            state(change.graph()).apply(change, record.offset());
        }
    }

    void acceptSolution(ConsumerRecord<byte[], byte[]> record) {
        readers.computeIfAbsent(record.partition(), unused -> new SolutionReader())
                .accept(record.key(), record.value())
                .filter(entry -> !(entry instanceof Acknowledgement))
                .ifPresent(entry -> state(entry.graph()).apply(entry));
    }

    private GraphState state(String graph) {
        return graphs.computeIfAbsent(graph, GraphState::new);
    }
}
