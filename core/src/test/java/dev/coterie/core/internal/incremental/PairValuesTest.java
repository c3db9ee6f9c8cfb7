package dev.coterie.core.internal.incremental;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PairValuesTest {
    private static final int HUB = 0;
    private static final int LEAVES = 2 * NeighbourRow.HUB_FROM;

    private final PairValues rows = new PairValues();

    @Test
    void aChangeToAHubMovesAtMostOneOtherNeighbour() {
        IntStream.rangeClosed(1, LEAVES).forEach(leaf -> rows.set(HUB, leaf, 1));

        for (double value : new double[] {0, 1}) {
            for (int leaf = 1; leaf <= 20; leaf++) {
                NeighbourRow before = rows.of(HUB).share();
                rows.set(HUB, leaf, value);
                NeighbourRow after = rows.of(HUB);
                assertThat(IntStream.range(0, Math.min(before.size(), after.size()))
                                .filter(slot -> before.neighbour(slot) != after.neighbour(slot))
                                .count())
                        .isLessThanOrEqualTo(1);
            }
        }
    }

    @Test
    void aRowHoldsWhatWasSetWhileItGrowsIntoAHubAndEmptiesAndItsSharedCopiesStayAsTheyWere() {
        Random random = new Random(1);
        Map<Integer, Double> expected = new HashMap<>();
        for (double shareOfRemovals : new double[] {0.6, 0.1, 0.2, 0.9}) {
            NeighbourRow shared = rows.of(HUB).share();
            Map<Integer, Double> then = Map.copyOf(expected);
            for (int change = 0; change < 3 * LEAVES; change++) {
                int leaf = 1 + random.nextInt(LEAVES);
                double value = random.nextDouble() < shareOfRemovals ? 0 : 1 + random.nextInt(9);
                Double old = value == 0 ? expected.remove(leaf) : expected.put(leaf, value);
                assertThat(rows.set(HUB, leaf, value)).isEqualTo(old == null ? 0 : old);
            }
            assertThat(contents(rows.of(HUB))).isEqualTo(expected);
            assertThat(contents(shared)).isEqualTo(then);
        }
        assertThat(rows.indexed()).isEqualTo(expected.size());

        expected.keySet().forEach(leaf -> rows.set(leaf, HUB, 0));
        assertThat(rows.pairs()).isZero();
        assertThat(rows.indexed()).isZero();
    }

    private static Map<Integer, Double> contents(NeighbourRow row) {
        return IntStream.range(0, row.size()).boxed().collect(Collectors.toMap(row::neighbour, row::value));
    }
}
