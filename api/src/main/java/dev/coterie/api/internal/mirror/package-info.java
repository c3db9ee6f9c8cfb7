/** Follows {@code pairs} and {@code solutions}, so that any instance can answer for any graph. */
@NullMarked
package dev.coterie.api.internal.mirror;

import org.jspecify.annotations.NullMarked;
