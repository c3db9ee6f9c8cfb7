/** The `coterie` command. Each group of subcommands has a package below this one. */
@NullMarked
package dev.coterie.cli.internal;

import org.jspecify.annotations.NullMarked;
