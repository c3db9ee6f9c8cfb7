package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.votes.VoteStamp;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * When things were retracted or deleted, so that an older observation that arrives late cannot bring them back.
 * Names must not outlive their deletion, so each is kept as the first 128 bits of its SHA-256 hash.
 */
final class RemovalTimes {
    private final String graph;
    private final Map<Hash, VoteStamp> stamps = new HashMap<>();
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
        return stamps.size();
    }

    /** The last removal of the thing of that name, or {@link VoteStamp#NONE}. */
    VoteStamp stampOf(String... name) {
        return stamps.isEmpty() ? VoteStamp.NONE : stamps.getOrDefault(hash(name), VoteStamp.NONE);
    }

    void put(IngestOutput output, VoteStamp stamp, String... name) {
        Hash hash = hash(name);
        if (!stamp.equals(stamps.put(hash, stamp))) {
            output.log(ChangelogFormat.removalKey(graph, hash), ChangelogFormat.stamp(stamp));
        }
    }

    /** Drops a removal if something else now does its job. */
    void forget(IngestOutput output, Hash hash, Predicate<VoteStamp> redundant) {
        VoteStamp stamp = stamps.get(hash);
        if (stamp != null && redundant.test(stamp)) {
            stamps.remove(hash);
            output.log(ChangelogFormat.removalKey(graph, hash), null);
        }
    }

    List<Hash> all() {
        return new ArrayList<>(stamps.keySet());
    }

    void restore(BinaryReader key, ChangelogFormat.@Nullable Value value) {
        Hash hash = new Hash(key.readLong(), key.readLong());
        if (value == null) {
            stamps.remove(hash);
        } else {
            stamps.put(hash, value.readStamp());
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
}
