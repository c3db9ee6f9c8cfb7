package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What a reader of {@code pairs} ends up with: the live changes, by key. */
public final class PublishedGraphs {
    private final Map<String, GraphChange> live = new TreeMap<>();

    public void accept(byte[] key, byte[] value) {
        if (value == null) {
            live.remove(HexFormat.of().formatHex(key));
        } else {
            live.put(HexFormat.of().formatHex(key), PairsCodec.decode(key, value));
        }
    }

    public Set<GraphChange> state() {
        return new HashSet<>(live.values());
    }

    boolean has(GraphChange change) {
        return live.containsKey(HexFormat.of().formatHex(PairsCodec.key(change)));
    }
}
