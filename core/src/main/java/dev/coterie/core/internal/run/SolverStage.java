package dev.coterie.core.internal.run;

import dev.coterie.core.internal.proof.Bound;
import java.util.List;

/**
 * A resumable method that lowers a kernel's cost, raises its bound, or both.
 *
 * <p>Stages run side by side in rounds and trade results only between rounds. A round is measured in work and not
 * in time, so a stage's state depends on its inputs alone, unless the deadline cuts it short.
 */
public interface SolverStage {
    /**
     * Goes on for about {@code work} units, or until the stage has closed the gap or has nothing left to try.
     *
     * @param work counted operations, scaled so that a unit takes roughly a nanosecond on one core
     */
    void advance(long work, Incumbent incumbent);

    /** Whether more work is pointless, at least until the incumbent improves. */
    boolean exhausted();

    /** The best bound that is fully established. Cheap: the checking happens in {@link #advance}. */
    default Bound bound() {
        return Bound.ZERO;
    }

    /** Clusterings found since the last call. The caller polishes and compares them. */
    default List<int[]> takeClusterings() {
        return List.of();
    }
}
