/** What every command shares with the person who runs it: output, progress, logs, Ctrl-C and the exit status. */
@NullMarked
package dev.coterie.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
