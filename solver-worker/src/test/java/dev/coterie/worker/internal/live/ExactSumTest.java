package dev.coterie.worker.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExactSumTest {
    @Test
    void agreesWithDecimalArithmeticAcrossAllMagnitudes() {
        SplittableRandom random = new SplittableRandom(1);
        ExactSum sum = new ExactSum();
        BigDecimal exact = BigDecimal.ZERO;
        for (int step = 0; step < 2000; step++) {
            double term = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-30, 13));
            long count = random.nextBoolean() ? 1 : random.nextInt(1_000_000);
            sum.addProduct(term, count);
            exact = exact.add(new BigDecimal(term).multiply(BigDecimal.valueOf(count)));

            assertThat(sum.nearest()).isEqualTo(exact.doubleValue());
            assertThat(sum.negative()).isEqualTo(exact.signum() < 0);
            assertThat(new BigDecimal(sum.floor())).isLessThanOrEqualTo(exact);
            assertThat(new BigDecimal(Math.nextUp(sum.floor()))).isGreaterThan(exact);
        }
    }
}
