/** Options that the commands which use Kafka share. */
@NullMarked
package dev.coterie.cli.internal.options;

import org.jspecify.annotations.NullMarked;
