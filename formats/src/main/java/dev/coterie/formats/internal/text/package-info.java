/** From bytes to rows of cells: compression, encodings, limits and delimiters. */
@NullMarked
package dev.coterie.formats.internal.text;

import org.jspecify.annotations.NullMarked;
