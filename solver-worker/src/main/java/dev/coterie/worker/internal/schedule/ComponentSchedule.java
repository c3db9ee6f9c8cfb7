package dev.coterie.worker.internal.schedule;

import dev.coterie.core.internal.solve.AlmReport;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is under way for a component that is not proven, and which of its changes still wait for a solve. */
final class ComponentSchedule {
    static final long NEVER = Long.MAX_VALUE;

    /** The solve of a first pass, and that of a later one. They may run side by side. */
    @Nullable
    ScheduledSolve first;

    @Nullable
    ScheduledSolve later;

    /** The first round whose changes have had neither a proof nor a FULL solve. */
    long unsolvedSince = NEVER;

    /** The steps since the last proof or FULL solve, and how the first of them started. */
    AlmReport alm = AlmReport.NONE;

    boolean hard;
    int sparesLeft;

    List<ScheduledSolve> solves() {
        return Stream.of(first, later).filter(Objects::nonNull).toList();
    }

    @Nullable
    ScheduledSolve solve(Pass pass) {
        return pass.first() ? first : later;
    }

    void setSolve(Pass pass, @Nullable ScheduledSolve solve) {
        if (pass.first()) {
            first = solve;
        } else {
            later = solve;
        }
    }
}
