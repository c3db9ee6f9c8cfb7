/** Adds up what a file says, in memory that grows with the graph and not with the file. */
@NullMarked
package dev.coterie.formats.internal.tally;

import org.jspecify.annotations.NullMarked;
