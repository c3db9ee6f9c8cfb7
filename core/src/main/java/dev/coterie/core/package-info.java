/** The solver as a library. This package is the whole public API; {@code internal} packages may change. */
@NullMarked
package dev.coterie.core;

import org.jspecify.annotations.NullMarked;
