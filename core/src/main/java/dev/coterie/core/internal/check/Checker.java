package dev.coterie.core.internal.check;

import dev.coterie.core.internal.check.Part.Node;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Derives a clustering's cost and a lower bound from the input, and holds a certificate's claims against them.
 *
 * <p>The certificate only suggests steps. Each step is valid for any numbers that parse, or is refused, and its
 * arithmetic rounds down. A false step can thus lower the bound, and never raise it above the optimum. The grammar is
 * in docs/certificates.md.
 */
public final class Checker {
    public static final String MAGIC = "coterie-certificate";
    public static final int FORMAT_VERSION = 1;

    private static final double OPTIMAL_GAP = 1e-6;

    /** How far the claimed figures may differ from those derived here, which are summed in another order. */
    private static final double COST_ROUNDING = 1e-9;

    private static final double BOUND_ROUNDING = 5e-8;
    private static final int MAX_PART_DEPTH = 100;

    private final Instance instance;
    private final Tokens tokens;
    private final Links links;
    private final BitSet used = new BitSet();

    private Checker(Instance instance, InputStream certificate) {
        this.instance = instance;
        this.tokens = new Tokens(certificate);
        this.links = new Links(instance);
    }

    /** Checks a clustering, given as any number for each item that is equal within a cluster. */
    public static Verdict check(Instance instance, int[] labels, InputStream certificate) throws IOException, Refusal {
        if (labels.length != instance.ids().length) {
            throw new Refusal("the clustering has " + labels.length + " items and the graph " + instance.ids().length);
        }
        return new Checker(instance, certificate).check(labels);
    }

    private Verdict check(int[] labels) throws IOException, Refusal {
        int version = tokens.expect(MAGIC).whole();
        tokens.require(version == FORMAT_VERSION, "its format is " + version + ", which needs a newer Coterie");
        if (!tokens.expect("graph").next().equals(instance.fingerprint())) {
            throw new Refusal("the certificate is about another graph; give the file and flags that solve was given");
        }
        double penalty = tokens.expect("penalty").amount();
        double claimedCost = tokens.expect("cost").amount();
        double claimedBound = tokens.expect("bound").amount();
        String status = tokens.expect("status").next();
        if (!status.equals("optimal") && !status.equals("bounded")) {
            throw tokens.unexpected(status, "optimal or bounded");
        }
        links.requireKeptBy(labels);
        double cost = instance.cost(labels, penalty);
        boolean whole = instance.weightsAreWhole() && penalty == Math.rint(penalty) && cost < 0x1p53;
        if (Math.abs(cost - claimedCost) > (whole ? 0 : COST_ROUNDING * cost)) {
            throw new Refusal(
                    "the clustering costs " + cost + ", but the certificate is for one that costs " + claimedCost);
        }
        double bound = Math.min(cost, components(penalty));
        if (!(bound >= claimedBound * (1 - BOUND_ROUNDING))) {
            throw new Refusal("the certificate claims the bound " + claimedBound + " but proves only " + bound);
        }
        boolean optimal = whole ? cost - bound < 1 : cost - bound <= OPTIMAL_GAP * cost;
        if (status.equals("optimal") && !optimal) {
            throw new Refusal("the certificate claims that " + cost + " is optimal but proves only the bound " + bound);
        }
        return new Verdict(cost, bound, optimal && (whole || status.equals("optimal")), penalty);
    }

    /** Leaving out the pairs between disjoint sets of items can only lower a cost, so any such sets will do. */
    private double components(double penalty) throws IOException, Refusal {
        double bound = 0;
        for (String word = tokens.next(); !word.equals("done"); word = tokens.next()) {
            if (!word.equals("component")) {
                throw tokens.unexpected(word, "component or done");
            }
            bound = Floor.sum(bound, Math.max(0, component(tokens.list(), penalty)));
        }
        tokens.require(tokens.next().isEmpty(), "there is text after the end");
        return bound;
    }

    /** Constraints enter here and nowhere else: the steps that follow assume that any item may move. */
    private double component(int[] items, double penalty) throws IOException, Refusal {
        for (int item : items) {
            tokens.require(item < instance.ids().length && !used.get(item), "an item is unknown, or in two components");
            used.set(item);
        }
        Part part = Part.of(instance, items, penalty, tokens);
        double bound = 0;
        Map<Integer, Integer> nameOfGroup = new HashMap<>();
        for (int item : items) {
            Integer name = nameOfGroup.get(links.group(item));
            if (name != null) {
                bound = Floor.sum(bound, part.join(part.node(name), part.node(item)));
            }
            nameOfGroup.merge(links.group(item), item, Math::min);
        }
        String word = tokens.next();
        for (; word.equals("fine"); word = tokens.next()) {
            Node u = part.node(tokens.whole());
            Node v = part.node(tokens.whole());
            tokens.require(links.forbids(u.name, v.name), "a fine is on a pair that no cannot-link forbids");
            bound = Floor.sum(bound, part.fine(u, v, tokens.amount()));
        }
        return Floor.sum(bound, steps(part, word, 0));
    }

    private double steps(Part part, String first, int depth) throws IOException, Refusal {
        tokens.require(depth < MAX_PART_DEPTH, "parts nest too deeply");
        double bound = 0;
        for (String word = first; !word.equals("end"); word = tokens.next()) {
            switch (word) {
                case "merge" -> bound = Floor.sum(bound, merge(part));
                case "part" -> bound = Floor.sum(bound, steps(part.extract(tokens.list()), tokens.next(), depth + 1));
                case "kernel" -> {
                    bound = Floor.sum(bound, KernelCheck.bound(part, tokens));
                    tokens.expect("end");
                    return bound;
                }
                default -> throw tokens.unexpected(word, "merge, part, kernel or end");
            }
        }
        return bound;
    }

    private double merge(Part part) throws IOException, Refusal {
        Node u = part.node(tokens.whole());
        Node v = part.node(tokens.whole());
        int a = tokens.whole();
        int b = tokens.whole();
        tokens.require(u.name != v.name && a > 0, "a merge needs two items and a positive first factor");
        double risk = part.riskOfJoining(u, v, a, b);
        return Floor.sum(risk, part.join(u, v));
    }
}
