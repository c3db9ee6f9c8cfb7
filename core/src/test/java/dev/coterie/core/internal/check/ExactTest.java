package dev.coterie.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.Decimals;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExactTest {
    @Test
    void theCheckerAndTheSolverReadEveryDoubleAlike() {
        DoubleStream edges = DoubleStream.concat(
                        IntStream.range(-1074, 100).mapToDouble(power -> Math.scalb(1.0, power)),
                        IntStream.range(-30, 30).mapToDouble(power -> Double.parseDouble("1e" + power)))
                .flatMap(edge -> DoubleStream.of(Math.nextDown(edge), edge, Math.nextUp(edge), -3 * edge));
        DoubleStream anywhere = new SplittableRandom(1).doubles(50_000, -13, 17).map(power -> Math.pow(10, power));

        DoubleStream.concat(edges, anywhere).forEach(value -> {
            assertThat(Exact.decimal(value)).isEqualByComparingTo(Decimals.of(value));
            assertThat(Decimals.of(value).doubleValue()).isEqualTo(value + 0.0);
        });
    }
}
