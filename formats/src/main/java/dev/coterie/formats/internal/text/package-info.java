/** From bytes to lines: compression, encodings and limits, and how to tell the user about them. */
@NullMarked
package dev.coterie.formats.internal.text;

import org.jspecify.annotations.NullMarked;
