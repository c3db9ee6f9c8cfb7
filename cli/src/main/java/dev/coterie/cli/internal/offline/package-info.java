/** The commands that work on files alone, without Kafka. */
@NullMarked
package dev.coterie.cli.internal.offline;

import org.jspecify.annotations.NullMarked;
