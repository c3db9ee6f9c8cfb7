package dev.coterie.core.internal.branchcut;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.proof.BranchDecision;
import dev.coterie.core.internal.proof.Inequality;
import dev.coterie.core.internal.proof.Proof;
import java.util.List;
import org.junit.jupiter.api.Test;

class BranchTreeTest {
    private final Bound atRoot = bound(1);
    private final BranchTree<String> tree = new BranchTree<>(atRoot, "root");

    @Test
    void aLeafThatAwaitsBranchingIsStillOneLeafOfTheProof() {
        tree.current().branchLaterOn(new Link(2, 5));

        assertThat(tree.bound()).isEqualTo(atRoot);
    }

    @Test
    void childrenInheritTheBoundAndTheStateUnderOppositeDecisions() {
        branchOn(2, 5);
        assertThat(tree.current().decisions()).containsExactly(new BranchDecision(2, 5, true));
        tree.current().save("joined");
        tree.raise(bound(3));

        tree.selectLowest();

        assertThat(tree.current().decisions()).containsExactly(new BranchDecision(2, 5, false));
        assertThat(tree.current().state()).isEqualTo("root");
        assertThat(tree.current().value()).isEqualTo(1);
    }

    @Test
    void theBoundIsThatOfTheLowestLeafAndEachLeafKeepsItsBestProof() {
        Bound joined = bound(3);
        Bound split = bound(4);
        branchOn(2, 5);
        tree.raise(joined);
        assertThat(tree.value()).isEqualTo(1);

        tree.selectLowest();
        tree.raise(split);
        tree.raise(bound(2));

        assertThat(tree.bound()).isEqualTo(new Bound(3, new Proof.Branch(2, 5, joined.proof(), split.proof())));
    }

    private void branchOn(int u, int v) {
        tree.current().branchLaterOn(new Link(u, v));
        tree.branch();
    }

    /** Proofs are equal only if they come from the same call. */
    private static Bound bound(double value) {
        return new Bound(value, new Proof.Dual(List.of(new Inequality.Cycle(new int[] {0, 1, 2}, value)), null));
    }
}
