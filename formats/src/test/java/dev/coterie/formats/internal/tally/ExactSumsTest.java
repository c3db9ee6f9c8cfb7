package dev.coterie.formats.internal.tally;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.Decimals;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactSumsTest {
    @Test
    void aRunningSumIsTheSumOfAllItsTermsAtOnce() {
        Random random = new Random(5);
        ExactSums sums = new ExactSums();
        for (int index = 0; index < 2000; index++) {
            double[] terms = new double[2 + random.nextInt(6)];
            for (int term = 0; term < terms.length; term++) {
                boolean cancels = term > 0 && random.nextInt(3) == 0;
                double scale = index % 2 == 0 ? 1 : Math.pow(10, random.nextInt(42) - 30);
                terms[term] = cancels ? -terms[random.nextInt(term)] : random.nextGaussian() * scale;
                sums.add(index, terms[term]);
                assertThat(sums.get(index)).isEqualTo(Decimals.sum(terms, 0, term + 1));
            }
        }
    }
}
