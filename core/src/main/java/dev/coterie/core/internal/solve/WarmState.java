package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.alm.PaperState;
import dev.coterie.core.internal.alm.TightenedState;
import dev.coterie.core.internal.proof.Inequality;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The warm state of one kernel, kept for the next snapshot. Immutable.
 *
 * @param ids of the items that stand for the kernel's, in order
 * @param prover the stage whose bound closed the gap, if one did
 */
public record WarmState(
        String[] ids,
        List<Inequality> inequalities,
        @Nullable PaperState paper,
        @Nullable TightenedState tightened,
        @Nullable StageName prover) {
    /** About how much heap this holds on to. */
    public long bytes() {
        return 4L * ids.length
                + 64L * inequalities.size()
                + (paper == null ? 0 : paper.bytes())
                + (tightened == null ? 0 : tightened.bytes());
    }
}
