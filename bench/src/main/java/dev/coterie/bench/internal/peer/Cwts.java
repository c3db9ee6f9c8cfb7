package dev.coterie.bench.internal.peer;

import dev.coterie.core.internal.graph.SignedGraph;
import java.util.Arrays;
import java.util.Random;
import nl.cwts.networkanalysis.Clustering;
import nl.cwts.networkanalysis.LeidenAlgorithm;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeDoubleArray;
import nl.cwts.util.LargeIntArray;

/** The Leiden algorithm of CWTS networkanalysis, in this JVM. CPM at resolution 0 is our objective, without a penalty. */
public final class Cwts {
    private Cwts() {}

    /** Iterates until the cost is at most {@code target}, nothing changes, or so many seconds have passed. */
    public static PeerRun reach(SignedGraph graph, long seed, double target, double limit) {
        Network network = new Network(
                graph.items(),
                false,
                Arrays.stream(graph.offsets()).asLongStream().toArray(),
                new LargeIntArray(graph.neighbours()),
                new LargeDoubleArray(graph.weights()),
                false);
        LeidenAlgorithm leiden = new LeidenAlgorithm(0, 1, LeidenAlgorithm.DEFAULT_RANDOMNESS, new Random(seed));
        Clustering clustering = new Clustering(graph.items());
        double seconds = 0;
        boolean changed;
        do {
            long started = System.nanoTime();
            try {
                changed = leiden.improveClustering(network, clustering);
            } catch (ArrayIndexOutOfBoundsException e) {
                // Seen on signed graphs, for which the library was not written. The run ends with what it has.
                System.err.println("CWTS failed with seed " + seed + ": " + e);
                changed = false;
            }
            seconds += (System.nanoTime() - started) / 1e9;
        } while (changed && seconds < limit && graph.cost(clustering.getClusters()) > target);
        return new PeerRun(clustering.getClusters(), seconds);
    }
}
