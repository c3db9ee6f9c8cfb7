/** Copies each version from {@code solutions} to the output topics, exactly once. */
@NullMarked
package dev.coterie.api.internal.publish;

import org.jspecify.annotations.NullMarked;
