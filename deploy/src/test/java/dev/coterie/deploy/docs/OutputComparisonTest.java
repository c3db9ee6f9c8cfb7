package dev.coterie.deploy.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputComparisonTest {
    private static final Example SHOWN = new Example("solve", "Version 1 in 0.02 s: cost 1; k1 k1 k2\n", false);

    private final OutputComparison comparison = new OutputComparison();

    @Test
    void timesVersionsAndTheNamesOfIdsMayDifferButIdsMustThenStay() {
        comparison.assertMatches("Version 3 in 1.5 s: cost 1; k2 k2 k7", SHOWN);

        assertThat(comparison.withRealIds("clusters/k2")).isEqualTo("clusters/k7");
        assertThatThrownBy(() -> comparison.assertMatches(SHOWN.output(), SHOWN))
                .isInstanceOf(AssertionError.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cost 2; k1 k1 k2", "cost 1; k1 k2 k2", "cost 1; k1 k1 k1", "cost 1; k1 k1 k2\nWarning"})
    void anotherCostClusteringOrLineFails(String end) {
        assertThatThrownBy(() -> comparison.assertMatches("Version 1 in 0.02 s: " + end, SHOWN))
                .isInstanceOf(AssertionError.class);
    }
}
