package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.alm.PaperState;
import dev.coterie.core.internal.alm.TightenedState;
import dev.coterie.core.internal.proof.Inequality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Earlier warm states, renumbered for one kernel of this snapshot.
 *
 * @param overlaps the largest first
 */
record KernelWarmStart(List<Overlap> overlaps) {
    /**
     * An earlier kernel's state, and the items that it shares with this one.
     *
     * @param oldIndex for each item of the kernel its index in the state, or -1
     * @param shared how many items they have in common
     */
    record Overlap(WarmState state, int[] oldIndex, int shared) {}

    @Nullable
    PaperState paper() {
        Overlap main = main();
        PaperState state = main == null ? null : main.state().paper();
        return main == null || state == null ? null : state.remap(main.oldIndex());
    }

    @Nullable
    TightenedState tightened() {
        Overlap main = main();
        TightenedState state = main == null ? null : main.state().tightened();
        return main == null || state == null ? null : state.remap(main.oldIndex());
    }

    /** The stage that closed the gap on the last snapshot, if any did. */
    @Nullable
    StageName prover() {
        Overlap main = main();
        return main == null ? null : main.state().prover();
    }

    /** An ALM state is only a good start for a kernel that is mostly the same. */
    private @Nullable Overlap main() {
        Overlap largest = overlaps.isEmpty() ? null : overlaps.get(0);
        return largest != null && 2 * largest.shared() >= largest.oldIndex().length ? largest : null;
    }

    /** The earlier inequalities whose items are all still here. */
    List<Inequality> inequalities() {
        List<Inequality> kept = new ArrayList<>();
        for (Overlap overlap : overlaps) {
            int[] newIndex = new int[overlap.state().ids().length];
            Arrays.fill(newIndex, -1);
            for (int item = 0; item < overlap.oldIndex().length; item++) {
                if (overlap.oldIndex()[item] >= 0) {
                    newIndex[overlap.oldIndex()[item]] = item;
                }
            }
            for (Inequality inequality : overlap.state().inequalities()) {
                inequality.renumber(newIndex).ifPresent(kept::add);
            }
        }
        return kept;
    }
}
