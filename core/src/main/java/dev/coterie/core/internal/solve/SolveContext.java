package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Workers;

/** What all the components of one solve share. */
record SolveContext(
        SolveSettings settings, Deadline deadline, Workers workers, StageClock clock, WarmStateIndex earlierStates) {}
