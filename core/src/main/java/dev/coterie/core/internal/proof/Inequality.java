package dev.coterie.core.internal.proof;

/**
 * A fact about all clusterings, "of these pairs split and those pairs joined, at least rhs happen", and the amount
 * of weight that is spent on it. Its items are distinct; its pairs need not be observed.
 */
public sealed interface Inequality {
    double amount();

    long rhs();

    /** Visits each pair that it names, and says whether as joined or as split. */
    void forEachPair(PairVisitor visitor);

    Inequality withAmount(double amount);

    interface PairVisitor {
        void visit(int u, int v, boolean joined);
    }

    /** Some pair along the path is split, or its two ends are joined. */
    record Cycle(int[] path, double amount) implements Inequality {
        @Override
        public long rhs() {
            return 1;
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
    }
}
