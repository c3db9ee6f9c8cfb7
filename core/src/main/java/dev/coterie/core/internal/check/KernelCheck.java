package dev.coterie.core.internal.check;

import dev.coterie.core.internal.check.Part.Node;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The bound on a part that is not taken apart any further. */
final class KernelCheck {
    private static final int MAX_EXHAUSTIVE = 12;
    private static final int MAX_BRANCH_DEPTH = 1000;

    private final Part part;
    private final Tokens tokens;
    private final List<Prices.Decided> decisions = new ArrayList<>();

    private KernelCheck(Part part, Tokens tokens) {
        this.part = part;
        this.tokens = tokens;
    }

    static BigDecimal bound(Part part, Tokens tokens) throws IOException, Refusal {
        KernelCheck check = new KernelCheck(part, tokens);
        BigDecimal unit = tokens.amount();
        BigDecimal bound = Exact.positivePart(check.proof());
        return Exact.ceiling(unit.signum() == 0 ? bound : bound.max(check.roundUp(bound, unit)), part.unit());
    }

    private BigDecimal proof() throws IOException, Refusal {
        String word = tokens.next();
        return switch (word) {
            case "dual" -> Prices.bound(part, decisions, tokens);
            case "branch" -> branch(part.node(tokens.whole()), part.node(tokens.whole()));
            case "exhaustive" -> exhaustive();
            default -> throw tokens.unexpected(word, "dual, branch or exhaustive");
        };
    }

    private BigDecimal branch(Node u, Node v) throws IOException, Refusal {
        tokens.require(u.name != v.name, "a branch needs two items");
        tokens.require(decisions.size() < MAX_BRANCH_DEPTH, "branches nest too deeply");
        BigDecimal joined = side(new Prices.Decided(u, v, true));
        BigDecimal split = side(new Prices.Decided(u, v, false));
        for (Prices.Decided earlier : decisions) {
            if (Set.of(u, v).equals(Set.of(earlier.u(), earlier.v()))) {
                // No clustering is on the other side.
                return earlier.joined() ? joined : split;
            }
        }
        return joined.min(split);
    }

    private BigDecimal side(Prices.Decided decision) throws IOException, Refusal {
        decisions.add(decision);
        BigDecimal bound = proof();
        decisions.remove(decisions.size() - 1);
        return bound;
    }

    /** The best way to cluster each subset of the nodes: choose the cluster of its first node, and look up the rest. */
    private BigDecimal exhaustive() throws Refusal {
        Node[] nodes = part.nodes().toArray(Node[]::new);
        tokens.require(nodes.length <= MAX_EXHAUSTIVE, "this part is too large to try every clustering");
        BigDecimal[] inside = weightsInside(nodes);
        BigDecimal[] best = inside.clone();
        for (int set = 1; set < best.length; set++) {
            int rest = set & (set - 1);
            for (int others = rest; others > 0; others = (others - 1) & rest) {
                best[set] = best[set].max(inside[set ^ others].add(best[others]));
            }
        }
        return part.similarWeight().subtract(best[best.length - 1]);
    }

    /** The summed weight of the pairs within each subset, all at one scale so that adding them is quick. */
    private BigDecimal[] weightsInside(Node[] nodes) {
        BigDecimal[] inside = new BigDecimal[1 << nodes.length];
        for (int set = 0; set < inside.length; set++) {
            int first = Integer.lowestOneBit(set);
            int second = Integer.lowestOneBit(set ^ first);
            inside[set] = second == 0
                    ? BigDecimal.ZERO
                    : part.weight(
                                    nodes[Integer.numberOfTrailingZeros(first)],
                                    nodes[Integer.numberOfTrailingZeros(second)])
                            .add(inside[set ^ first])
                            .add(inside[set ^ second])
                            .subtract(inside[set ^ first ^ second]);
        }
        int scale = inside[inside.length - 1].scale();
        Arrays.setAll(inside, set -> inside[set].setScale(scale));
        return inside;
    }

    /** Every cost lies within the weights' summed distance from a multiple of the unit, whatever the unit is. */
    private BigDecimal roundUp(BigDecimal bound, BigDecimal unit) {
        long items = part.nodes().stream().mapToLong(node -> node.size).sum();
        BigDecimal distance = part.storedWeights()
                .map(weight -> distance(weight, unit))
                .reduce(Exact.times(distance(part.penalty, unit), items * items), BigDecimal::add);
        return Exact.ceiling(bound.subtract(distance), unit).subtract(distance);
    }

    private static BigDecimal distance(BigDecimal weight, BigDecimal unit) {
        return weight.subtract(weight.divide(unit, 0, RoundingMode.HALF_EVEN).multiply(unit))
                .abs();
    }
}
