/** A real broker for integration tests. */
@NullMarked
package dev.coterie.testkit.internal;

import org.jspecify.annotations.NullMarked;
