package dev.coterie.worker.internal.round;

/**
 * Some graphs in figures.
 *
 * @param bytes about how much heap they take
 * @param unusedBytes the part of that for votes which are kept only in case a graph begins to learn
 * @param unpublishedSince when the oldest change that is in no version was made; {@link Long#MAX_VALUE} for none
 */
public record GraphStatistics(
        int graphs, int halted, long bytes, long largestBytes, long unusedBytes, long unpublishedSince) {
    public static final GraphStatistics EMPTY = new GraphStatistics(0, 0, 0, 0, 0, GraphRounds.NEVER);

    public GraphStatistics plus(GraphStatistics other) {
        return new GraphStatistics(
                graphs + other.graphs,
                halted + other.halted,
                bytes + other.bytes,
                Math.max(largestBytes, other.largestBytes),
                unusedBytes + other.unusedBytes,
                Math.min(unpublishedSince, other.unpublishedSince));
    }
}
