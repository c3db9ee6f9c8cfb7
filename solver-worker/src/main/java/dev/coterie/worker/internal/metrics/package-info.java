/** The solver role's meters. */
@NullMarked
package dev.coterie.worker.internal.metrics;

import org.jspecify.annotations.NullMarked;
