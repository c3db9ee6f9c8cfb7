/** The flags and messages of every command that reads a file of observations. */
@NullMarked
package dev.coterie.cli.internal.input;

import org.jspecify.annotations.NullMarked;
