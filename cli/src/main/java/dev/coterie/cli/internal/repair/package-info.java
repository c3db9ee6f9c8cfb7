/** The repair command, which rebuilds lost topics from those that are left. */
@NullMarked
package dev.coterie.cli.internal.repair;

import org.jspecify.annotations.NullMarked;
