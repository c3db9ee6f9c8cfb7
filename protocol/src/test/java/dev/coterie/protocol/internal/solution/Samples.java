package dev.coterie.protocol.internal.solution;

import java.util.List;

/** A short history: two clusters, their merge, and the deletion of an item. */
final class Samples {
    static final Summary SUMMARY = new Summary(
                    3,
                    2,
                    1,
                    0,
                    2,
                    1.5,
                    1,
                    Summary.Status.BOUNDED,
                    null,
                    new Summary.Work(7, 0.25, 40, "alm", "cycles", true),
                    12,
                    1_700_000_000_000L,
                    0.5)
            .withExact(false);

    static final Version CREATED = version(
            1,
            event(ClusterEvent.Type.CREATED, 1, 2, List.of(), List.of("b", "é"), List.of()),
            event(ClusterEvent.Type.CREATED, 2, 1, List.of(), List.of("a"), List.of()));

    static final Version MERGED =
            version(2, event(ClusterEvent.Type.MERGED, 1, 3, List.of(2L), List.of("a"), List.of()));

    static final Version SHRUNK =
            version(3, event(ClusterEvent.Type.CHANGED, 1, 2, List.of(), List.of(), List.of("b")));

    private Samples() {}

    static Version version(long number, ClusterEvent... events) {
        return new Version("g", number, SUMMARY, List.of(events));
    }

    static ClusterEvent event(
            ClusterEvent.Type type, long cluster, int size, List<Long> from, List<String> added, List<String> deleted) {
        return new ClusterEvent(type, cluster, size, from, added, List.of(), deleted, 1, 1);
    }

    static Clustering replay(SolutionEntry... entries) {
        Clustering clustering = new Clustering("g");
        for (SolutionEntry entry : entries) {
            clustering.apply(entry);
        }
        return clustering;
    }
}
