package dev.coterie.ingest.internal.votes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GraphLimitsTest {
    @Test
    void aSmallHeapLowersTheDefaultsAndALargeOneDoesNotRaiseThem() {
        assertThat(GraphLimits.fitting(1_000_000_000)).isEqualTo(new GraphLimits(10_000, 1_000_000, 4_000_000, 1_000));
        assertThat(GraphLimits.fitting(Long.MAX_VALUE)).isEqualTo(GraphLimits.DEFAULTS);
    }
}
