package dev.coterie.core.internal.incremental;

import dev.coterie.core.internal.proof.Optimality;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The unit of work: items that no similar pair, must-link or cluster connects to any other. Costs and bounds add up
 * over components. They merge as soon as a pair joins them, but come apart only when a solve finds that they have.
 */
public final class Component {
    final int label;
    final ExactSum cost = new ExactSum();
    BigDecimal bound = BigDecimal.ZERO;

    /** It has lost a connection, and so may really be several. */
    boolean maybeDisconnected;

    /** A change since its last solve may have favoured another clustering over the present one. */
    boolean needsSolve;

    /** It has changed since the graph was last settled. */
    boolean changed;

    boolean removed;

    @Nullable
    Component mergedInto;

    // A task notes these three as it begins, and so can tell at its end what has changed meanwhile.
    int changes;
    int boundResets;

    /** The sum of the amounts by which changes have moved the bound. */
    BigDecimal shift = BigDecimal.ZERO;

    Component(int label) {
        this.label = label;
    }

    /** Whether it was merged into another, or lost its last item. */
    public boolean removed() {
        return removed;
    }

    /** The component that now holds its items. That is removed too if they were all deleted. */
    public Component successor() {
        Component successor = this;
        while (successor.mergedInto != null) {
            successor = successor.mergedInto;
        }
        return successor;
    }

    /** Whether its clustering is proven optimal, and a solve has nothing to add. */
    public boolean proven() {
        return !needsSolve && !maybeDisconnected && boundReachesCost();
    }

    boolean boundReachesCost() {
        return Optimality.proves(bound, cost.value());
    }
}
