package dev.coterie.core.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.graph.RandomGraphs;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutRowTest {
    private static final int ITEMS = 7;

    private final PairTable table = new PairTable(RandomGraphs.plain(1, ITEMS));

    @Test
    void everyClusteringMeetsACycleAndSomeMeetItExactly() {
        for (int length = 3; length <= ITEMS; length++) {
            assertValidAndTight(CutRow.cycle(table, range(0, length)));
        }
    }

    @Test
    void everyClusteringMeetsATwoPartitionAndSomeMeetItExactly() {
        for (int left = 1; left < ITEMS; left++) {
            for (int end = left + 1; end <= ITEMS; end++) {
                assertValidAndTight(CutRow.twoPartition(table, range(0, left), range(left, end)));
            }
        }
    }

    @Test
    void aKeyIgnoresDirectionButNotWhichPairIsJoined() {
        long key = CutRow.cycle(table, 0, 1, 2, 3).key;

        assertThat(CutRow.cycle(table, 3, 2, 1, 0).key).isEqualTo(key);
        assertThat(CutRow.cycle(table, 1, 2, 3, 0).key).isNotEqualTo(key);
    }

    private void assertValidAndTight(CutRow cut) {
        IntSummaryStatistics happenings = new IntSummaryStatistics();
        BruteForce.forEachClustering(
                ITEMS,
                labels -> happenings.accept((int) IntStream.range(0, cut.pairs.length)
                        .filter(i -> table.joins(labels, cut.pairs[i]) == (i >= cut.splits))
                        .count()));
        assertThat(happenings.getMin()).isEqualTo(cut.rhs);
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }
}
