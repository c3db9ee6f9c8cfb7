package dev.coterie.protocol.internal.solution;

import static dev.coterie.protocol.internal.solution.Samples.CREATED;
import static dev.coterie.protocol.internal.solution.Samples.MERGED;
import static dev.coterie.protocol.internal.solution.Samples.SHRUNK;
import static dev.coterie.protocol.internal.solution.Samples.replay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ClusteringTest {
    @Test
    void retiredIdsThatLeadInACircleAreRefusedAndNotFollowedForEver() {
        Clustering clustering =
                Samples.replay(new Checkpoint("g", 1, null, 3, List.of(), new long[] {1, 2}, new long[] {2, 1}));

        assertThatThrownBy(() -> clustering.resolve(1)).hasMessageContaining("leads in a circle");
    }

    @Test
    void eventsReplayToMembersAndSuccessors() {
        Clustering clustering = replay(CREATED, MERGED, SHRUNK);

        assertThat(clustering.clusters()).containsExactly(new Cluster(1, 3, List.of("a", "é")));
        assertThat(clustering.clusterOf("b")).isEqualTo(ClusterIds.NONE);
        assertThat(clustering.resolve(2)).isEqualTo(1);
        assertThat(clustering.resolve(3)).isEqualTo(ClusterIds.NONE);
    }

    @Test
    void afterAGapTheStateWaitsForACheckpoint() {
        Clustering lagging = replay(CREATED, SHRUNK);
        assertThat(lagging.version()).isEqualTo(1);

        Clustering whole = replay(CREATED, MERGED, SHRUNK);
        assertThat(lagging.apply(whole.checkpoint())).isTrue();
        assertThat(lagging.checkpoint()).usingRecursiveComparison().isEqualTo(whole.checkpoint());
        assertThat(lagging.resolve(2)).isEqualTo(1);
    }

    @Test
    void aDeletedGraphKeepsOnlyItsCounters() {
        Clustering restored = replay(
                replay(CREATED, MERGED, new Version("g", 3, null, List.of())).checkpoint());

        assertThat(restored.items()).isZero();
        assertThat(restored.resolve(2)).isEqualTo(ClusterIds.NONE);
        assertThat(restored.version()).isEqualTo(3);
        assertThat(restored.nextCluster()).isEqualTo(3);
    }

    @Test
    void onlyItsOwnTextNamesAClusterId() {
        assertThat(ClusterIds.parse(ClusterIds.text(17))).isEqualTo(17);
        assertThat(List.of("", "17", "k017", "k-1", "k" + "9".repeat(19)))
                .allMatch(text -> ClusterIds.parse(text) == ClusterIds.NONE);
    }
}
