/** Cuts lines into rows of cells, and works out the delimiter from the first of them. */
@NullMarked
package dev.coterie.formats.internal.table;

import org.jspecify.annotations.NullMarked;
