package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.graph.SignedGraph;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stages of one kernel, and how much work each gets in a round. */
final class Portfolio {
    static final String OUT_OF_TIME = "the time limit passed before any λ gave a valid K";

    Portfolio(SignedGraph graph, List<Recall.Overlap> overlaps, Context context) {}

    long work() {
        return 0;
    }

    boolean round(Gap gap) {
        return false;
    }

    AlmReport report() {
        return AlmReport.NONE;
    }

    Memory memory(String[] ids) {
        return new Memory(ids, List.of());
    }

    int @Nullable [] validClustering() {
        return null;
    }

    String failure() {
        return OUT_OF_TIME;
    }
}
