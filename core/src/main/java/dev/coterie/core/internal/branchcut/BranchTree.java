package dev.coterie.core.internal.branchcut;

import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.proof.BranchDecision;
import dev.coterie.core.internal.proof.Proof;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The tree of a best-first branch and bound on pairs. Its leaves cover every clustering, and a new leaf inherits its
 * parent's bound, which still holds under one more decision. So the tree is a proof at every moment.
 *
 * <p>A relaxation works on the {@link #current} leaf until its bound stalls, and names a pair to branch on. The leaf is
 * divided only when it is the lowest again, since its children would just repeat its proof in the certificate.
 *
 * @param <S> what the relaxation needs to resume work on a leaf; immutable, since two children share it
 */
public final class BranchTree<S> {
    private final Node root;

    /** Every leaf but the current one. Among equal bounds the newest comes first. */
    private final PriorityQueue<Leaf<S>> waiting = new PriorityQueue<>(
            Comparator.<Leaf<S>>comparingDouble(Leaf::value).thenComparingInt(leaf -> -leaf.number));

    private Leaf<S> current;
    private int created;

    /** The clusterings that follow some decisions. */
    public static final class Leaf<S> {
        private final Node node;
        private final int number;
        private final List<BranchDecision> decisions;
        private S state;

        private Leaf(Bound bound, int number, List<BranchDecision> decisions, S state) {
            this.node = new Node(bound);
            this.number = number;
            this.decisions = decisions;
            this.state = state;
        }

        public List<BranchDecision> decisions() {
            return decisions;
        }

        public double value() {
            return node.bound.value();
        }

        public S state() {
            return state;
        }

        public void save(S newState) {
            state = newState;
        }

        /** Ends the work on this leaf, and names the pair on which {@link BranchTree#branch} will divide it. */
        public void branchLaterOn(Link pair) {
            node.pair = pair;
        }

        public boolean awaitsBranching() {
            return node.pair != null;
        }
    }

    /** The part of a leaf that the proof needs, and that outlives the leaf. */
    private static final class Node {
        private Bound bound;
        private @Nullable Link pair;
        private @Nullable Node joined;
        private @Nullable Node split;

        private Node(Bound bound) {
            this.bound = bound;
        }

        private Proof proof() {
            return pair == null || joined == null || split == null
                    ? bound.proof()
                    : new Proof.Branch(pair.a(), pair.b(), joined.proof(), split.proof());
        }
    }

    public BranchTree(Bound bound, S state) {
        current = new Leaf<>(bound, created++, List.of(), state);
        root = current.node;
    }

    public Leaf<S> current() {
        return current;
    }

    /** Gives the current leaf a bound that holds under its decisions, unless it has a higher one. */
    public void raise(Bound found) {
        current.node.bound = current.node.bound.max(found);
    }

    /** The lowest bound of any leaf, which holds for every clustering. */
    public double value() {
        return waiting.isEmpty()
                ? current.value()
                : Math.min(current.value(), waiting.element().value());
    }

    /** The {@link #value} with its proof, which takes time in proportion to the nodes. */
    public Bound bound() {
        return new Bound(value(), root.proof());
    }

    /** Makes the leaf with the lowest bound the current one. */
    public void selectLowest() {
        waiting.add(current);
        current = waiting.remove();
    }

    /** Divides the current leaf, which must await branching. The child that joins the pair becomes the current leaf. */
    public void branch() {
        Node parent = current.node;
        Link pair = Objects.requireNonNull(parent.pair, "The leaf has no pair to branch on");
        Leaf<S> joined = child(new BranchDecision(pair.a(), pair.b(), true));
        Leaf<S> split = child(new BranchDecision(pair.a(), pair.b(), false));
        parent.joined = joined.node;
        parent.split = split.node;
        parent.bound = Bound.ZERO; // frees the proof once both children have their own
        waiting.add(split);
        current = joined;
    }

    private Leaf<S> child(BranchDecision decision) {
        List<BranchDecision> decisions = new ArrayList<>(current.decisions);
        decisions.add(decision);
        return new Leaf<>(current.node.bound, created++, List.copyOf(decisions), current.state);
    }
}
