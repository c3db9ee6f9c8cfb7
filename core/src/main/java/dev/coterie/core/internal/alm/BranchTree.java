package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.proof.BranchDecision;
import dev.coterie.core.internal.proof.Proof;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The branches of the tightened program, lowest bound first. A new leaf inherits its parent's proof, which holds all
 * the more under one more decision, so the tree is a proof at every moment.
 */
final class BranchTree {
    private final Node root;
    private final PriorityQueue<Node> leaves = new PriorityQueue<>(
            Comparator.<Node>comparingDouble(node -> node.bound.value()).thenComparingInt(node -> node.number));
    private int nodes;

    /** A set of clusterings: those that follow the decisions. */
    static final class Node {
        private final int number;
        private final List<BranchDecision> decisions;
        private Bound bound;
        private @Nullable TightenedState start;
        private List<Node> children = List.of();

        private Node(int number, List<BranchDecision> decisions, Bound bound, @Nullable TightenedState start) {
            this.number = number;
            this.decisions = decisions;
            this.bound = bound;
            this.start = start;
        }

        List<BranchDecision> decisions() {
            return decisions;
        }

        double value() {
            return bound.value();
        }

        /** Where to start a run; null if none is needed. */
        @Nullable
        TightenedState start() {
            return start;
        }

        private Proof proof() {
            if (children.isEmpty()) {
                return bound.proof();
            }
            BranchDecision pair = children.get(0).decisions.get(decisions.size());
            return new Proof.Branch(
                    pair.u(), pair.v(), children.get(0).proof(), children.get(1).proof());
        }
    }

    BranchTree() {
        root = new Node(nodes++, List.of(), Bound.ZERO, null);
        leaves.add(root);
    }

    int nodes() {
        return nodes;
    }

    /** The leaf that holds the tree's bound down. */
    Node lowest() {
        return leaves.element();
    }

    Bound bound() {
        return new Bound(lowest().value(), root.proof());
    }

    /** Ends the run of the lowest leaf, which stays a leaf. */
    void settle(Bound found, @Nullable TightenedState resumeFrom) {
        Node node = take(found);
        node.start = resumeFrom;
        leaves.add(node);
    }

    /** Ends the run of the lowest leaf, and divides it on a pair. */
    void branch(Bound found, int u, int v, TightenedState state) {
        Node parent = take(found);
        parent.children = List.of(
                child(parent, new BranchDecision(u, v, true), state),
                child(parent, new BranchDecision(u, v, false), state));
        parent.bound = Bound.ZERO;
        leaves.addAll(parent.children);
    }

    private Node take(Bound found) {
        Node node = leaves.remove();
        node.bound = node.bound.max(found);
        node.start = null;
        return node;
    }

    private Node child(Node parent, BranchDecision decision, TightenedState state) {
        List<BranchDecision> decisions = new ArrayList<>(parent.decisions);
        decisions.add(decision);
        return new Node(nodes++, decisions, parent.bound, state);
    }
}
