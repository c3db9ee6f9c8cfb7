package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Workers;

/** What all the components of one solve share. */
record Context(Settings settings, Deadline deadline, Workers workers, StageClock clock, Recall recall) {}
