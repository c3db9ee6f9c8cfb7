package dev.coterie.core.internal.graph;

import java.util.SplittableRandom;

/** Seeded evidence for tests of whole solves. */
public final class RandomEvidence {
    private RandomEvidence() {}

    /** The graph's stored pairs, under ids that keep its numbering. */
    public static EvidenceBuilder builder(SignedGraph graph) {
        EvidenceBuilder builder = new EvidenceBuilder();
        for (int u = 0; u < graph.items(); u++) {
            builder.item(String.valueOf(10_000_000 + u));
            for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
                builder.add(u, graph.neighbour(slot), graph.weight(slot));
            }
        }
        return builder;
    }

    public static Evidence of(SignedGraph graph) {
        return builder(graph).build();
    }

    /** With a few must-links and cannot-links, which may contradict each other. */
    public static Evidence constrained(SignedGraph graph, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        EvidenceBuilder builder = builder(graph);
        for (int left = random.nextInt(1, graph.items()); left > 0; left--) {
            int u = random.nextInt(graph.items());
            int v = (u + random.nextInt(1, graph.items())) % graph.items();
            if (random.nextBoolean()) {
                builder.mustLink(u, v);
            } else {
                builder.cannotLink(u, v);
            }
        }
        return builder.build();
    }

    /** Small random graphs that overlap or hang together by a pair or two, so that every reduction has work. */
    public static SignedGraph loose(long seed, int items) {
        SplittableRandom random = new SplittableRandom(seed);
        PairList pairs = new PairList();
        for (int first = 0; first < items - 1; ) {
            int size = Math.min(items - first, random.nextInt(2, 8));
            SignedGraph piece = RandomGraphs.plain(seed + 5L * random.nextInt(1 << 20), size);
            for (int u = 0; u < size; u++) {
                for (int slot = piece.start(u); slot < piece.end(u) && piece.neighbour(slot) < u; slot++) {
                    pairs.add(first + u, first + piece.neighbour(slot), piece.weight(slot));
                }
            }
            if (first > 0 && piece.pairs() > 0 && random.nextBoolean()) {
                pairs.add(random.nextInt(first), first + size - 1, piece.weight(0));
            }
            first += Math.max(1, size - random.nextInt(1, 3));
        }
        return pairs.toGraph(items);
    }
}
