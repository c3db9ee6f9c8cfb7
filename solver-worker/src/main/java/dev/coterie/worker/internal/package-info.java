/** The solver role: mirrors the graphs that it owns, solves what changed, and emits versions. */
@NullMarked
package dev.coterie.worker.internal;

import org.jspecify.annotations.NullMarked;
