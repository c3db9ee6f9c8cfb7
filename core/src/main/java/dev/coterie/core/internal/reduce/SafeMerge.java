package dev.coterie.core.internal.reduce;

/**
 * Two items that some optimal clustering joins, because
 *
 * <pre>(a + b) w(u,v) >= sum over other items x of |a w(u,x) - b w(v,x)|.</pre>
 *
 * Were they apart, then a times the gain of moving u to v's cluster, plus b times the gain of moving v to u's, would
 * be at least the left side less the right, so one of the two moves loses nothing. With b = 0 the pair outweighs all
 * else about u. With a and b in inverse proportion to the sizes, the two items are near twins.
 */
public record SafeMerge(int u, int v, int a, int b) {}
