package dev.coterie.api.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PairMapTest {
    private final PairMap rows = new PairMap();

    @Test
    void twoHubsThatGrowAndShrinkKeepTheirPairs() {
        Map<Long, Integer> expected = new HashMap<>();
        SplittableRandom random = new SplittableRandom(1);
        for (int step = 0; step < 120_000; step++) {
            int hub = random.nextInt(2);
            int other = random.nextInt(hub + 1, 2_000);
            long pair = PairKeys.of(hub, other);
            boolean wanted = random.nextDouble() < (step / 20_000 % 2 == 0 ? 0.9 : 0.1);
            assertThat(rows.get(hub, other)).isEqualTo(expected.getOrDefault(pair, PairMap.ABSENT));
            if (wanted && expected.putIfAbsent(pair, step) == null) {
                rows.add(hub, other, step);
            } else if (!wanted && expected.remove(pair) != null) {
                rows.remove(other, hub);
            }
        }
        Map<Long, Integer> found = new HashMap<>();
        for (int hub = 0; hub < 2; hub++) {
            for (int index = 0; index < rows.degree(hub); index++) {
                found.put(PairKeys.of(hub, rows.other(hub, index)), rows.value(hub, index));
            }
        }
        assertThat(found).isEqualTo(expected);
    }

    /** The timeout only ends a failure: a scan for each removal would take 10¹² steps. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aHubIsRemovedInLinearTime() {
        int leaves = 1_500_000;
        for (int leaf = 1; leaf <= leaves; leaf++) {
            rows.add(0, leaf, leaf);
        }
        for (int leaf = leaves; leaf > 0; leaf--) {
            rows.remove(0, leaf);
        }
        assertThat(rows.degree(0)).isZero();
    }
}
