package dev.coterie.core.internal.check;

import dev.coterie.core.internal.check.Part.Node;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Derives a clustering's cost and a lower bound from the input, and holds a certificate's claims against them.
 *
 * <p>The certificate only suggests steps. Each step is valid for any numbers that parse, or is refused, and its
 * arithmetic is exact. A false step can thus lower the bound, and never raise it above the optimum. The grammar is
 * in docs/internals/certificates.md.
 */
public final class Checker {
    public static final String MAGIC = "coterie-certificate";
    public static final int FORMAT_VERSION = 2;

    /** Format 2 with duplicate-free sources or a model. A certificate that needs neither stays in format 2. */
    public static final int MODEL_FORMAT_VERSION = 3;

    private static final int MAX_PART_DEPTH = 100;
    private static final String OTHER_GRAPH =
            "the certificate is about another graph; give the file and flags that solve was given";

    private final Instance instance;
    private final @Nullable Reweighing reweighing;
    private final Tokens tokens;
    private final Links links;
    private final int[] labels;

    /** For each item, the number of its component, counted from 1. */
    private final int[] componentOf;

    private int components;
    private BigDecimal penalty = BigDecimal.ZERO;
    private BigDecimal bound = BigDecimal.ZERO;

    /** The summed gaps of the components whose proofs format 1 took to be complete within a tolerance. */
    private BigDecimal toleratedGap = BigDecimal.ZERO;

    private Checker(Instance instance, @Nullable Reweighing reweighing, int[] labels, Tokens tokens) {
        this.instance = instance;
        this.reweighing = reweighing;
        this.labels = labels;
        this.tokens = tokens;
        this.links = new Links(instance);
        this.componentOf = new int[labels.length];
    }

    /** Checks a clustering, given as any number for each item that is equal within a cluster. */
    public static Verdict check(Instance instance, int[] labels, InputStream certificate) throws IOException, Refusal {
        return check(instance, null, labels, certificate);
    }

    /** With votes, the certificate may state a model that weighs them. The verdict then holds under that model only. */
    public static Verdict check(Instance instance, @Nullable Votes votes, int[] labels, InputStream certificate)
            throws IOException, Refusal {
        if (labels.length != instance.ids().length) {
            throw new Refusal("the clustering has " + labels.length + " items and the graph " + instance.ids().length);
        }
        Tokens tokens = new Tokens(certificate);
        Header header = Header.read(tokens);
        int version = header.version();
        if (!header.duplicateFree().equals(instance.duplicateFree())) {
            throw new Refusal(
                    "the certificate is for another set of duplicate-free sources; give the file and flags that solve was given");
        } else if (!header.statesModel()) {
            return new Checker(instance, null, labels, tokens).checkGraph(version);
        } else if (votes == null) {
            throw new Refusal("the certificate is for a learned model, and not for the weights as they were given");
        }
        Reweighing reweighing = Reweighing.read(tokens, votes);
        tokens.expect("graph");
        return new Checker(reweighing.apply(instance, votes), reweighing, labels, tokens).checkGraph(version);
    }

    private Verdict checkGraph(int version) throws IOException, Refusal {
        if (tokens.next().equals(instance.fingerprint())) {
            return check(version);
        } else if (version > 1 || instance.weightsAreWhole()) {
            throw new Refusal(OTHER_GRAPH);
        }
        // Format 1 took its digest of votes summed in binary. If all its claims hold of this graph, that is enough.
        try {
            return check(version);
        } catch (Refusal refusal) {
            throw new Refusal(OTHER_GRAPH + " (" + refusal.getMessage() + ")");
        }
    }

    private Verdict check(int version) throws IOException, Refusal {
        penalty = Exact.decimal(tokens.expect("penalty").amount().doubleValue());
        Claims claims = Claims.read(version, tokens);
        links.requireKeptBy(labels);
        BigDecimal cost = instance.cost(IntStream.range(0, labels.length).toArray(), item -> true, labels, penalty);
        claims.requireCost(
                cost, instance.weightsAreWhole() && penalty.stripTrailingZeros().scale() <= 0);
        // Leaving out the pairs between disjoint sets of items can only lower a cost, so any such sets will do.
        for (String word = tokens.next(); !word.equals("done"); word = tokens.next()) {
            if (word.equals("component")) {
                component(tokens.list());
            } else if (word.equals("matching") && version >= MODEL_FORMAT_VERSION) {
                matching(tokens.list());
            } else {
                throw tokens.unexpected(word, "component or done");
            }
        }
        tokens.require(tokens.next().isEmpty(), "there is text after the end");
        claims.requireProof(cost, bound, toleratedGap);
        return new Verdict(
                cost.doubleValue(), Exact.floor(bound), bound.compareTo(cost) >= 0, penalty.doubleValue(), reweighing);
    }

    /** Makes the items a new component, and returns its number. */
    private int claim(int[] items) throws Refusal {
        int number = ++components;
        for (int item : items) {
            tokens.require(item < labels.length && componentOf[item] == 0, "an item is unknown, or in two components");
            componentOf[item] = number;
        }
        return number;
    }

    private void matching(int[] items) throws IOException, Refusal {
        int number = claim(items);
        bound = bound.add(MatchingCheck.bound(instance, links, items, item -> componentOf[item] == number, tokens));
    }

    private void component(int[] items) throws IOException, Refusal {
        int number = claim(items);
        Part part = Part.of(instance, items, penalty, tokens);
        BigDecimal unit = part.unit();
        BigDecimal similar = part.similarWeight();
        BigDecimal own = Exact.ceiling(Exact.positivePart(similar.add(constrained(part, items))), unit);
        bound = bound.add(own);
        BigDecimal cost = instance.cost(items, item -> componentOf[item] == number, labels, penalty);
        if (Claims.format1Tolerated(cost, unit)) {
            toleratedGap = toleratedGap.add(cost.subtract(own));
        }
    }

    /**
     * A bound on the part's balance. Constraints enter here and nowhere else: the steps that follow assume that any
     * item may move.
     */
    private BigDecimal constrained(Part part, int[] items) throws IOException, Refusal {
        BigDecimal balance = BigDecimal.ZERO;
        Map<Integer, Integer> nameOfGroup = new HashMap<>();
        for (int item : items) {
            Integer name = nameOfGroup.get(links.group(item));
            if (name != null) {
                balance = balance.add(part.join(part.node(name), part.node(item)));
            }
            nameOfGroup.merge(links.group(item), item, Math::min);
        }
        String word = tokens.next();
        for (; word.equals("fine"); word = tokens.next()) {
            Node u = part.node(tokens.whole());
            Node v = part.node(tokens.whole());
            tokens.require(
                    links.forbids(u.name, v.name),
                    "a fine is on a pair that no cannot-link forbids, nor a duplicate-free source");
            part.fine(u, v, tokens.amount());
        }
        return balance.add(steps(part, word, 0));
    }

    private BigDecimal steps(Part part, String first, int depth) throws IOException, Refusal {
        tokens.require(depth < MAX_PART_DEPTH, "parts nest too deeply");
        BigDecimal balance = BigDecimal.ZERO;
        for (String word = first; !word.equals("end"); word = tokens.next()) {
            switch (word) {
                case "merge" -> balance = balance.add(merge(part));
                case "part" -> {
                    Part.Extract extract = part.extract(tokens.list());
                    balance = balance.add(extract.amount()).add(steps(extract.part(), tokens.next(), depth + 1));
                }
                case "force" -> {
                    return balance.add(force(part, depth));
                }
                case "kernel" -> {
                    balance = balance.add(KernelCheck.bound(part, tokens));
                    tokens.expect("end");
                    return balance.subtract(part.similarWeight());
                }
                default -> throw tokens.unexpected(word, "merge, part, force, kernel or end");
            }
        }
        return balance.subtract(part.similarWeight());
    }

    /** A clustering pays the margin on top of a dual bound, or else joins all pairs of at least that reduced cost. */
    private BigDecimal force(Part part, int depth) throws IOException, Refusal {
        BigDecimal margin = tokens.amount();
        Map<Integer, Integer> joinedTo = new HashMap<>();
        BigDecimal dual = Prices.bound(part, tokens.expect("dual"), (u, v, reducedCost) -> {
            if (reducedCost.compareTo(margin) >= 0) {
                int a = root(joinedTo, u.name);
                int b = root(joinedTo, v.name);
                if (a != b) {
                    joinedTo.put(Math.max(a, b), Math.min(a, b));
                }
            }
        });
        BigDecimal ifSplit = dual.add(margin).subtract(part.similarWeight());
        BigDecimal ifJoined = BigDecimal.ZERO;
        for (int name : joinedTo.keySet()) {
            ifJoined = ifJoined.add(part.join(part.node(root(joinedTo, name)), part.node(name)));
        }
        return ifSplit.min(ifJoined.add(steps(part, tokens.next(), depth + 1)));
    }

    private static int root(Map<Integer, Integer> joinedTo, int name) {
        for (Integer next = joinedTo.get(name); next != null; next = joinedTo.get(name)) {
            name = next;
        }
        return name;
    }

    private BigDecimal merge(Part part) throws IOException, Refusal {
        Node u = part.node(tokens.whole());
        Node v = part.node(tokens.whole());
        int a = tokens.whole();
        int b = tokens.whole();
        tokens.require(u.name != v.name && a > 0, "a merge needs two items and a positive first factor");
        BigDecimal risk = part.riskOfJoining(u, v, a, b);
        return risk.add(part.join(u, v));
    }
}
