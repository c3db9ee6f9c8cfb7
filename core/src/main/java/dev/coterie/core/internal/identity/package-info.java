/** Stable cluster ids: which cluster of one clustering continues which of the last. */
@NullMarked
package dev.coterie.core.internal.identity;

import org.jspecify.annotations.NullMarked;
