package dev.coterie.core.internal.branchcut;

import dev.coterie.core.internal.graph.LongIntMap;
import dev.coterie.core.internal.proof.Inequality;
import java.util.function.IntBinaryOperator;

/**
 * An {@link Inequality} as a row of a relaxation, in that relaxation's numbers for pairs: of the first {@code splits}
 * pairs being split and the others being joined, at least {@code rhs} happen.
 *
 * @param inequality its amount is ignored, so that one row can serve many nodes of a tree
 * @param key a hash that does not depend on the order of the pairs; a collision only costs the bound one inequality
 */
public record CutRow(Inequality inequality, int[] pairs, int splits, int rhs, long key) {
    /** The numbering gives the number of the pair of two items, in either order. */
    public static CutRow of(Inequality inequality, IntBinaryOperator numbering) {
        int[] pairs = new int[inequality.pairs()];
        int[] listed = {0};
        inequality.forEachPair((u, v, joined) -> pairs[listed[0]++] = numbering.applyAsInt(u, v));
        int splits = inequality.splitPairs();
        long key = 0;
        for (int i = 0; i < pairs.length; i++) {
            key += LongIntMap.mix(2L * pairs[i] + (i < splits ? 1 : 2));
        }
        return new CutRow(inequality, pairs, splits, Math.toIntExact(inequality.rhs()), key);
    }
}
