package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * When things were retracted or deleted, so that an older observation that arrives late cannot bring them back.
 * Names must not outlive their deletion, so each is kept as the first 128 bits of its SHA-256 hash.
 */
final class RemovalTimes {
    private final String graph;
    private final Map<Hash, Long> times = new HashMap<>();
    private final MessageDigest sha256;

    record Hash(long high, long low) {}

    /** Takes the graph whose votes and items these are, or the empty string for the graphs themselves. */
    RemovalTimes(String graph) {
        this.graph = graph;
        try {
            sha256 = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    int size() {
        return times.size();
    }

    /** When the thing of that name was last erased, or {@link ChangelogFormat#NEVER}. */
    long timeOf(String... name) {
        return times.isEmpty() ? ChangelogFormat.NEVER : times.getOrDefault(hash(name), ChangelogFormat.NEVER);
    }

    void record(IngestOutput output, long time, String... name) {
        Hash hash = hash(name);
        if (time > times.getOrDefault(hash, ChangelogFormat.NEVER)) {
            times.put(hash, time);
            output.log(key(hash), ChangelogFormat.time(time));
        }
    }

    /** Drops an erasure that is not newer than something which now does its job. */
    void forget(IngestOutput output, Hash hash, long upTo) {
        Long time = times.get(hash);
        if (time != null && time <= upTo) {
            times.remove(hash);
            output.log(key(hash), null);
        }
    }

    List<Hash> all() {
        return new ArrayList<>(times.keySet());
    }

    void restore(BinaryReader key, @Nullable BinaryReader value) {
        Hash hash = new Hash(key.readLong(), key.readLong());
        if (value == null) {
            times.remove(hash);
        } else {
            times.put(hash, value.readVarLong());
        }
    }

    Hash hash(String... name) {
        BinaryWriter text = new BinaryWriter().writeText(graph);
        for (String part : name) {
            text.writeText(part);
        }
        BinaryReader digest = new BinaryReader(sha256.digest(text.toBytes()));
        return new Hash(digest.readLong(), digest.readLong());
    }

    private byte[] key(Hash hash) {
        return ChangelogFormat.key(ChangelogFormat.REMOVAL, graph)
                .writeLong(hash.high())
                .writeLong(hash.low())
                .toBytes();
    }
}
