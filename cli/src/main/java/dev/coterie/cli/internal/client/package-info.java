/** The commands that talk to a running platform through Kafka. */
@NullMarked
package dev.coterie.cli.internal.client;

import org.jspecify.annotations.NullMarked;
