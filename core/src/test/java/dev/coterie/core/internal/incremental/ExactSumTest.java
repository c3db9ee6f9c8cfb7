package dev.coterie.core.internal.incremental;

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
            BigDecimal term = BigDecimal.valueOf(random.nextInt(), random.nextInt(-2, 40));
            long count = random.nextBoolean() ? 1 : random.nextInt(1_000_000);
            sum.addProduct(term.doubleValue(), count);
            exact = exact.add(term.multiply(BigDecimal.valueOf(count)));

            assertThat(sum.value()).isEqualByComparingTo(exact);
            assertThat(sum.nearest()).isEqualTo(exact.doubleValue());
            assertThat(sum.negative()).isEqualTo(exact.signum() < 0);
        }
    }
}
