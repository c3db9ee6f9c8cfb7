/** The benchmarks' main command, and what they share for reporting. */
@NullMarked
package dev.coterie.bench.internal;

import org.jspecify.annotations.NullMarked;
