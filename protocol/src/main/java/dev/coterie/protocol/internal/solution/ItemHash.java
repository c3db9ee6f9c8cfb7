package dev.coterie.protocol.internal.solution;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import java.security.SecureRandom;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Hashes item ids with a seed of this process's own. Ids that share a {@link String#hashCode} are easy to come by, and
 * a graph of them would make an open-addressed map take quadratic time.
 */
public final class ItemHash implements Hash.Strategy<String> {
    public static final ItemHash STRATEGY = new ItemHash();

    private final long seed = new SecureRandom().nextLong();

    private ItemHash() {}

    @Override
    public int hashCode(String id) {
        long hash = seed;
        for (int index = 0; index < id.length(); index++) {
            hash = HashCommon.mix(hash + id.charAt(index));
        }
        return (int) hash;
    }

    @Override
    public boolean equals(@Nullable String a, @Nullable String b) {
        return Objects.equals(a, b);
    }
}
