package dev.coterie.cli.internal.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.ingest.internal.votes.GraphLimits;
import org.junit.jupiter.api.Test;

class HeapDivisionTest {
    @Test
    void aSmallHeapLowersTheDefaultsAndALargeOneDoesNotRaiseThem() {
        GraphLimits small = new HeapDivision(3_000_000_000L, 3).limits();
        GraphLimits large = new HeapDivision(1L << 50, 3).limits();

        assertThat(small.items()).isEqualTo(1_000_000);
        assertThat(small.pairs()).isEqualTo(4_000_000);
        assertThat(large.items()).isEqualTo(GraphLimits.DEFAULTS.items());
        assertThat(large.pairs()).isEqualTo(GraphLimits.DEFAULTS.pairs());
    }

    @Test
    void allGraphsTogetherGetOneRolesShareAtMostAndLeaveRoomForTheRest() {
        assertThat(new HeapDivision(3L << 30, 3).limits().stateBytes()).isEqualTo(1 << 30);
        assertThat(new HeapDivision(256 << 20, 3).limits().stateBytes()).isEqualTo(72 << 20);
        assertThat(new HeapDivision(1012 << 20, 1).limits().stateBytes()).isEqualTo(600 << 20);
        assertThat(new HeapDivision(64 << 20, 3).limits().stateBytes()).isPositive();
    }

    @Test
    void theDemoDividesTheHeapAsServeDoes() {
        PlatformSettings demo = PlatformSettings.embedded(null, 0, HttpSettings.loopback(0));
        RoleOptions serve = new RoleOptions();

        assertThat(demo.ingest()).isEqualTo(serve.ingest(3));
        assertThat(demo.worker()).isEqualTo(serve.worker(3));
        assertThat(demo.worker().heapBytes()).isEqualTo(Runtime.getRuntime().maxMemory() / 3);
    }
}
