package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.proof.Inequality;
import java.util.List;

/** The warm state of one kernel, kept for the next snapshot. Immutable. */
public final class Memory {
    final String[] ids;
    final List<Inequality> inequalities;

    Memory(String[] ids, List<Inequality> inequalities) {
        this.ids = ids;
        this.inequalities = inequalities;
    }

    /** About how much heap this holds on to. */
    public long bytes() {
        return 4L * ids.length + 64L * inequalities.size();
    }
}
