package dev.coterie.core.internal.check;

import java.io.IOException;
import java.math.BigDecimal;

/**
 * What a certificate says of itself. Format 2 is held to every digit. Format 1 came from floating point and said
 * {@code optimal} within a tolerance, so it may overstate by as much; the verdict has only what was derived.
 */
record Claims(int version, BigDecimal cost, BigDecimal bound, boolean optimal) {
    private static final BigDecimal FORMAT_1_COST_ROUNDING = new BigDecimal("1e-9");
    private static final BigDecimal FORMAT_1_BOUND_ROUNDING = new BigDecimal("5e-8");
    private static final BigDecimal FORMAT_1_GAP = new BigDecimal("1e-6");
    private static final BigDecimal FORMAT_1_COARSE_UNIT = new BigDecimal("0.001");

    static Claims read(int version, Tokens tokens) throws IOException, Refusal {
        BigDecimal cost = tokens.expect("cost").amount();
        BigDecimal bound = tokens.expect("bound").amount();
        String status = tokens.expect("status").next();
        if (!status.equals("optimal") && !status.equals("bounded")) {
            throw tokens.unexpected(status, "optimal or bounded");
        }
        return new Claims(version, cost, bound, status.equals("optimal"));
    }

    /** Format 1 promised an exact proof for a component with a coarse unit, unless it cost a billion of them. */
    static boolean format1Tolerated(BigDecimal componentCost, BigDecimal unit) {
        return unit.compareTo(FORMAT_1_COARSE_UNIT) < 0 || componentCost.compareTo(unit.movePointRight(9)) >= 0;
    }

    void requireCost(BigDecimal derived, boolean wholeWeights) throws Refusal {
        boolean rounded = version == 1 && !(wholeWeights && derived.doubleValue() < 0x1p53);
        if (cost.doubleValue() != derived.doubleValue()
                && !(rounded && within(cost.subtract(derived).abs(), FORMAT_1_COST_ROUNDING, derived))) {
            throw new Refusal("the clustering costs " + shown(derived) + ", but the certificate is for one that costs "
                    + shown(cost));
        }
    }

    /** @param toleratedGap the part of the gap that lies in components of which {@link #format1Tolerated} holds */
    void requireProof(BigDecimal derivedCost, BigDecimal derivedBound, BigDecimal toleratedGap) throws Refusal {
        if (!within(bound.subtract(derivedBound), version == 1 ? FORMAT_1_BOUND_ROUNDING : BigDecimal.ZERO, bound)) {
            throw new Refusal(
                    "the certificate claims the bound " + shown(bound) + " but proves only " + shown(derivedBound));
        }
        BigDecimal gap = derivedCost.subtract(derivedBound);
        boolean tolerated = version == 1 && gap.compareTo(toleratedGap) <= 0 && within(gap, FORMAT_1_GAP, derivedCost);
        if (optimal && gap.signum() > 0 && !tolerated) {
            throw new Refusal("the certificate claims that " + shown(derivedCost)
                    + " is optimal but proves only the bound " + shown(derivedBound));
        }
    }

    private static boolean within(BigDecimal excess, BigDecimal share, BigDecimal whole) {
        return excess.compareTo(share.multiply(whole)) <= 0;
    }

    private static String shown(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
