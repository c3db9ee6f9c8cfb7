/** Writes a solve's reasoning down, and hands it to the checker. */
@NullMarked
package dev.coterie.core.internal.certificate;

import org.jspecify.annotations.NullMarked;
