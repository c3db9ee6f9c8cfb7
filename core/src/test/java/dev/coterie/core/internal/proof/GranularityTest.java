package dev.coterie.core.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coterie.core.internal.graph.PairList;
import org.junit.jupiter.api.Test;

class GranularityTest {
    private static Granularity of(double penalty, double... weights) {
        PairList pairs = new PairList();
        for (int i = 0; i < weights.length; i++) {
            pairs.add(i, i + 1, weights[i]);
        }
        return Granularity.of(pairs.toGraph(weights.length + 1).withPenalty(penalty));
    }

    @Test
    void roundsUpToTheGreatestCommonDivisor() {
        assertThat(of(0, 4, -6, 10).roundUp(6.1)).isEqualTo(8);
        assertThat(of(0, 4, -6, 10).roundUp(6)).isEqualTo(6);
        assertThat(of(0.5, 4, -6, 10).roundUp(6.1)).isEqualTo(6.5);
    }

    @Test
    void findsDecimalAndIrrationalUnits() {
        assertThat(of(0, 0.3, -0.7).roundUp(0.91)).isCloseTo(1, within(1e-14)).isLessThan(1);
        assertThat(of(0, Math.PI, -3 * Math.PI).unit()).isCloseTo(Math.PI, within(1e-14));
    }

    @Test
    void leavesABoundAloneWithoutAUnit() {
        assertThat(of(0, Math.PI, Math.E).roundUp(4.2)).isEqualTo(4.2);
    }

    @Test
    void wholeWeightsNeedAGapBelowOneHoweverLargeTheCost() {
        assertThat(of(0, 1, -1).target(5e7)).isBetween(5e7 - 0.9999, 5e7 - 0.99);
    }

    @Test
    void theLargestWholeWeightsKeepTheirUnit() {
        assertThat(of(0, 999_999_999_999.0, -2, 3).target(5e7)).isBetween(5e7 - 0.9999, 5e7 - 0.99);
    }
}
