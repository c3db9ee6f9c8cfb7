package dev.coterie.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DecimalsTest {
    @Test
    void aNumberOfUpTo15DigitsIsWhatWasWritten() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            long limit = (long) Math.pow(10, random.nextInt(1, 16));
            BigDecimal written = BigDecimal.valueOf(random.nextLong(-limit, limit), random.nextInt(-5, 30));

            assertThat(Decimals.of(Double.parseDouble(written.toString()))).isEqualByComparingTo(written);
        }
    }

    @Test
    void votesThatCancelAsWrittenSumToNothing() {
        assertThat(Decimals.sum(0.1, 0.2, -0.3)).isZero();
        assertThat(Decimals.sum(1e12, 1e-12, -1e12)).isEqualTo(1e-12);
        assertThat(Decimals.sum(0.1, 0.7)).isEqualTo(0.8);
    }

    @Test
    void aBoundIsNeverReportedAboveItself() {
        assertThat(Decimals.floor(new BigDecimal("0.3"))).isEqualTo(0.3);
        assertThat(Decimals.floor(new BigDecimal("0.299999999999999999999"))).isEqualTo(Math.nextDown(0.3));
    }
}
