package dev.coterie.worker.internal.live;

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
    boolean loose;
    boolean gone;

    @Nullable
    Component absorbedBy;

    // These three describe the changes since the graph was last settled.
    boolean changed;
    boolean disturbed;

    /** The least that the cost of any clustering has risen, or null if no earlier bound holds. */
    @Nullable
    BigDecimal shift = BigDecimal.ZERO;

    Component(int label) {
        this.label = label;
    }

    /** Whether it has lost a connection, and so may really be several. */
    public boolean loose() {
        return loose;
    }

    /** Whether it was merged into another, or lost its last item. */
    public boolean gone() {
        return gone;
    }

    /** The component that now holds its items. That is gone too if they were all deleted. */
    public Component heir() {
        Component heir = this;
        while (heir.absorbedBy != null) {
            heir = heir.absorbedBy;
        }
        return heir;
    }

    /** Whether a change may have favoured another clustering over the present one. */
    public boolean disturbed() {
        return disturbed;
    }

    /** A bound from before the changes, made valid after them. Null stands for no bound. */
    public @Nullable BigDecimal carry(@Nullable BigDecimal earlierBound) {
        return shift == null || earlierBound == null ? null : earlierBound.add(shift);
    }

    /** Whether its clustering is proven optimal. */
    public boolean closed() {
        return Optimality.proves(bound, cost.value());
    }
}
