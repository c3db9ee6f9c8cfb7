/** Observations as JSON Lines and JSON arrays. */
@NullMarked
package dev.coterie.formats.internal.json;

import org.jspecify.annotations.NullMarked;
