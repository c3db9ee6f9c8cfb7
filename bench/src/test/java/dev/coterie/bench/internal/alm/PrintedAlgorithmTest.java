package dev.coterie.bench.internal.alm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.run.Deadline;
import org.junit.jupiter.api.Test;

class PrintedAlgorithmTest {
    @Test
    void theBaselineRecoversClearClusters() {
        PlantedPartition planted = new PlantedPartition(60, 30, 0.9, 0.05);
        assertThat(new PrintedAlgorithm(planted.graph(1), Deadline.never()).run())
                .contains(planted.truth());
    }
}
