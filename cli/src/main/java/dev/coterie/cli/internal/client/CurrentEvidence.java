package dev.coterie.cli.internal.client;

import dev.coterie.formats.internal.output.PairsWriter;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.PartitionReader;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A graph's items and live votes, as {@code pairs} has them now. */
final class CurrentEvidence {
    private final Set<String> items = new HashSet<>();
    private final Map<GraphChange.Pair, List<Vote>> pairs =
            new TreeMap<>(Comparator.comparing(GraphChange.Pair::a).thenComparing(GraphChange.Pair::b));
    private boolean exists;

    CurrentEvidence(KafkaSettings kafka, TopicLayout layout, String graph) {
        try (PartitionReader reader = PartitionReader.of(kafka, layout, Topic.PAIRS, graph)) {
            reader.readAll(record -> {
                if (PairsCodec.graph(record.key()).equals(graph)) {
                    apply(PairsCodec.decode(record.key(), record.value()));
                }
            });
        }
    }

    boolean exists() {
        return exists;
    }

    /** Writes the pairs in order, and then the items that have none. */
    void writeTo(PairsWriter out) throws IOException {
        Set<String> alone = new HashSet<>(items);
        pairs.forEach((pair, votes) -> {
            alone.remove(pair.a());
            alone.remove(pair.b());
            for (Vote vote : votes) {
                if (vote.kind() == Vote.Kind.WEIGHT) {
                    out.vote(pair.a(), pair.b(), vote.weight(), vote.observer());
                } else {
                    out.constraint(pair.a(), pair.b(), vote.kind() == Vote.Kind.MUST_LINK, vote.observer());
                }
            }
        });
        alone.stream().sorted().forEach(out::item);
        out.finish();
    }

    private void apply(GraphChange change) {
        if (change instanceof GraphChange.Pair pair) {
            if (pair.votes().isEmpty()) {
                pairs.remove(pair);
            } else {
                pairs.put(pair, pair.votes());
            }
        } else if (change instanceof GraphChange.Item item) {
            if (item.exists()) {
                items.add(item.item());
            } else {
                items.remove(item.item());
            }
        } else if (change instanceof GraphChange.Existence existence) {
            exists = existence.exists();
        }
    }
}
