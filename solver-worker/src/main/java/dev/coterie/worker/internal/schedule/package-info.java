/** Which components are solved when, on which threads, and what becomes of the results. */
@NullMarked
package dev.coterie.worker.internal.schedule;

import org.jspecify.annotations.NullMarked;
