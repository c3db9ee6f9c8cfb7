package dev.coterie.core.internal.check;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The input, as plain arrays. Items are numbered in the order of their ids.
 *
 * @param offsets item u's pairs are at {@code offsets[u]} up to {@code offsets[u + 1]}; each pair is listed both ways
 * @param mustLinks pairs of items, in ascending order
 * @param sources for each item, the number of its source if that is duplicate-free, or else -1
 */
public record Instance(
        String[] ids,
        int[] offsets,
        int[] neighbours,
        double[] weights,
        List<int[]> mustLinks,
        List<int[]> cannotLinks,
        int[] sources) {

    /** The numbers of the duplicate-free sources, ascending. */
    List<Integer> duplicateFree() {
        return Arrays.stream(sources)
                .filter(source -> source >= 0)
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    /** A SHA-256 digest that tells a mixed-up file from a broken proof. No conclusion rests on it. */
    public String fingerprint() {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
        ByteBuffer entry = ByteBuffer.allocate(12);
        for (int u = 0; u < ids.length; u++) {
            byte[] id = ids[u].getBytes(StandardCharsets.UTF_8);
            digest.update(entry.clear().putInt(id.length).putInt(offsets[u + 1]).flip());
            digest.update(id);
            for (int slot = offsets[u]; slot < offsets[u + 1]; slot++) {
                digest.update(entry.clear()
                        .putInt(neighbours[slot])
                        .putDouble(weights[slot])
                        .flip());
            }
        }
        for (List<int[]> links : List.of(mustLinks, cannotLinks)) {
            digest.update(entry.clear().putInt(links.size()).flip());
            links.forEach(link ->
                    digest.update(entry.clear().putInt(link[0]).putInt(link[1]).flip()));
        }
        for (int item = 0; item < ids.length; item++) {
            if (sources[item] >= 0) {
                digest.update(entry.clear().putInt(item).putInt(sources[item]).flip());
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** The cost of the pairs among these distinct items. */
    BigDecimal cost(int[] items, IntPredicate among, int[] labels, BigDecimal penalty) {
        Map<Integer, Integer> clusterSizes = new HashMap<>();
        BigDecimal cost = BigDecimal.ZERO;
        long unobservedJoined = 0;
        for (int u : items) {
            unobservedJoined += clusterSizes.merge(labels[u], 1, Integer::sum) - 1;
            for (int slot = offsets[u]; slot < offsets[u + 1]; slot++) {
                if (neighbours[slot] < u && among.test(neighbours[slot])) {
                    boolean joined = labels[neighbours[slot]] == labels[u];
                    if (joined == (weights[slot] < 0)) {
                        cost = cost.add(Exact.decimal(weights[slot]).abs());
                    }
                    unobservedJoined -= joined ? 1 : 0;
                }
            }
        }
        return cost.add(Exact.times(penalty, unobservedJoined));
    }

    boolean weightsAreWhole() {
        for (double weight : weights) {
            if (weight != Math.rint(weight)) {
                return false;
            }
        }
        return true;
    }
}
