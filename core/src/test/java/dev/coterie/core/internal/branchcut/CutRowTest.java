package dev.coterie.core.internal.branchcut;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.proof.Inequality;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutRowTest {
    private static final int ITEMS = 7;

    @Test
    void everyClusteringMeetsACycleAndSomeMeetItExactly() {
        for (int length = 3; length <= ITEMS; length++) {
            assertValidAndTight(cycle(range(0, length)));
        }
    }

    @Test
    void everyClusteringMeetsATwoPartitionAndSomeMeetItExactly() {
        for (int left = 1; left < ITEMS; left++) {
            for (int end = left + 1; end <= ITEMS; end++) {
                assertValidAndTight(row(new Inequality.TwoPartition(range(0, left), range(left, end), 0)));
            }
        }
    }

    @Test
    void aKeyIgnoresDirectionButNotWhichPairIsJoined() {
        long key = cycle(0, 1, 2, 3).key();

        assertThat(cycle(3, 2, 1, 0).key()).isEqualTo(key);
        assertThat(cycle(1, 2, 3, 0).key()).isNotEqualTo(key);
    }

    private void assertValidAndTight(CutRow cut) {
        IntSummaryStatistics happenings = new IntSummaryStatistics();
        BruteForce.forEachClustering(
                ITEMS,
                labels -> happenings.accept((int) IntStream.range(0, cut.pairs().length)
                        .filter(i -> joins(labels, cut.pairs()[i]) == (i >= cut.splits()))
                        .count()));
        assertThat(happenings.getMin()).isEqualTo(cut.rhs());
    }

    private static CutRow cycle(int... path) {
        return row(new Inequality.Cycle(path, 0));
    }

    private static CutRow row(Inequality inequality) {
        return CutRow.of(inequality, (u, v) -> ITEMS * Math.min(u, v) + Math.max(u, v));
    }

    private static boolean joins(int[] labels, int pair) {
        return labels[pair / ITEMS] == labels[pair % ITEMS];
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }
}
