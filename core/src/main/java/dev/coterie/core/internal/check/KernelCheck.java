package dev.coterie.core.internal.check;

import dev.coterie.core.internal.check.Part.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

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

    static double bound(Part part, Tokens tokens) throws IOException, Refusal {
        KernelCheck check = new KernelCheck(part, tokens);
        double unit = tokens.amount();
        double bound = Math.max(0, check.proof());
        return unit < 1e-100 ? bound : Math.max(bound, check.roundUp(bound, unit));
    }

    private double proof() throws IOException, Refusal {
        String word = tokens.next();
        return switch (word) {
            case "dual" -> Prices.bound(part, decisions, tokens);
            case "branch" -> branch(part.node(tokens.whole()), part.node(tokens.whole()));
            case "exhaustive" -> exhaustive();
            default -> throw tokens.unexpected(word, "dual, branch or exhaustive");
        };
    }

    private double branch(Node u, Node v) throws IOException, Refusal {
        tokens.require(u.name != v.name, "a branch needs two items");
        tokens.require(decisions.size() < MAX_BRANCH_DEPTH, "branches nest too deeply");
        double bound = Double.POSITIVE_INFINITY;
        for (boolean joined : new boolean[] {true, false}) {
            decisions.add(new Prices.Decided(u, v, joined));
            bound = Math.min(bound, proof());
            decisions.remove(decisions.size() - 1);
        }
        return bound;
    }

    /** The best way to cluster each subset of the nodes: choose the cluster of its first node, and look up the rest. */
    private double exhaustive() throws Refusal {
        Node[] nodes = part.nodes().toArray(Node[]::new);
        tokens.require(nodes.length <= MAX_EXHAUSTIVE, "this part is too large to try every clustering");
        double[] price = clusterPrices(nodes);
        double[] best = new double[price.length];
        for (int set = 1; set < best.length; set++) {
            int rest = set & (set - 1);
            best[set] = price[set];
            for (int others = rest; others > 0; others = (others - 1) & rest) {
                best[set] = Math.min(best[set], Floor.sum(price[set ^ others], best[others]));
            }
        }
        return best[best.length - 1];
    }

    /** What each subset costs as a cluster. Every pair is charged to the cluster of its later node. */
    private double[] clusterPrices(Node[] nodes) {
        double[] price = new double[1 << nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            for (int j = 0; j < i; j++) {
                double weight = part.weight(nodes[i], nodes[j]);
                int pair = 1 << i | 1 << j;
                int charged = weight < 0 ? pair : 1 << i;
                for (int set = 0; set < price.length && weight != 0; set++) {
                    if ((set & pair) == charged) {
                        price[set] = Floor.sum(price[set], Math.abs(weight));
                    }
                }
            }
        }
        return price;
    }

    /** Every cost lies within the weights' summed distance from a multiple of the unit, whatever the unit is. */
    private double roundUp(double bound, double unit) {
        double distance = 0;
        double items = 0;
        for (Node node : part.nodes()) {
            items += (double) node.size;
            for (double weight : node.pairs.values()) {
                distance += distance(weight, unit);
            }
        }
        // Each pair was counted from both ends, and the excess over a half covers this sum's own rounding.
        distance = 0.5001 * (distance + distance(part.penalty, unit) * items * items);
        double multiples = Math.ceil(Math.nextDown(Floor.sum(bound, -distance) / unit));
        return multiples > 0 && multiples < 1e15 ? Floor.sum(Floor.product(unit, (long) multiples), -distance) : 0;
    }

    private static double distance(double weight, double unit) {
        return Math.abs(Math.IEEEremainder(weight, unit));
    }
}
