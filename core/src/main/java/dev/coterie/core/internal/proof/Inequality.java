package dev.coterie.core.internal.proof;

import dev.coterie.core.internal.graph.Labels;
import java.util.Optional;

/**
 * A fact about all clusterings, "of these pairs split and those pairs joined, at least rhs happen", and the amount
 * of weight that is spent on it. Its items are distinct; its pairs need not be observed.
 */
public sealed interface Inequality {
    double amount();

    long rhs();

    /** How many pairs it names. */
    int pairs();

    /** How many of them it names as split. */
    int splitPairs();

    /** Visits each pair that it names, those named as split first, and says whether as joined or as split. */
    void forEachPair(PairVisitor visitor);

    Inequality withAmount(double amount);

    /** The same inequality on renumbered items. Empty if one of its items has a negative new number. */
    Optional<Inequality> renumber(int[] newIndex);

    private static boolean allPresent(int[] items) {
        for (int item : items) {
            if (item < 0) {
                return false;
            }
        }
        return true;
    }

    interface PairVisitor {
        void visit(int u, int v, boolean joined);
    }

    /** Some pair along the path is split, or its two ends are joined. On three items it is the triangle inequality. */
    record Cycle(int[] path, double amount) implements Inequality {
        @Override
        public long rhs() {
            return 1;
        }

        @Override
        public int pairs() {
            return path.length;
        }

        @Override
        public int splitPairs() {
            return path.length - 1;
        }

        @Override
        public void forEachPair(PairVisitor visitor) {
            for (int i = 1; i < path.length; i++) {
                visitor.visit(path[i - 1], path[i], false);
            }
            visitor.visit(path[0], path[path.length - 1], true);
        }

        @Override
        public Inequality withAmount(double newAmount) {
            return new Cycle(path, newAmount);
        }

        @Override
        public Optional<Inequality> renumber(int[] newIndex) {
            int[] newPath = Labels.select(newIndex, path);
            return allPresent(newPath) ? Optional.of(new Cycle(newPath, amount)) : Optional.empty();
        }
    }

    /**
     * The 2-partition inequality of Grötschel and Wakabayashi, on the pairs split across the two sides and the pairs
     * joined within a side. With one item on the left it is a star.
     */
    record TwoPartition(int[] left, int[] right, double amount) implements Inequality {
        @Override
        public long rhs() {
            return (long) left.length * right.length - Math.min(left.length, right.length);
        }

        @Override
        public int pairs() {
            int items = left.length + right.length;
            return items * (items - 1) / 2;
        }

        @Override
        public int splitPairs() {
            return left.length * right.length;
        }

        @Override
        public void forEachPair(PairVisitor visitor) {
            for (int u : left) {
                for (int v : right) {
                    visitor.visit(u, v, false);
                }
            }
            visitWithin(left, visitor);
            visitWithin(right, visitor);
        }

        private static void visitWithin(int[] side, PairVisitor visitor) {
            for (int i = 0; i < side.length; i++) {
                for (int j = 0; j < i; j++) {
                    visitor.visit(side[i], side[j], true);
                }
            }
        }

        @Override
        public Inequality withAmount(double newAmount) {
            return new TwoPartition(left, right, newAmount);
        }

        @Override
        public Optional<Inequality> renumber(int[] newIndex) {
            int[] newLeft = Labels.select(newIndex, left);
            int[] newRight = Labels.select(newIndex, right);
            return allPresent(newLeft) && allPresent(newRight)
                    ? Optional.of(new TwoPartition(newLeft, newRight, amount))
                    : Optional.empty();
        }
    }
}
