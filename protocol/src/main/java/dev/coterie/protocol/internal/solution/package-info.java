/** The {@code solutions} topic: versions, checkpoints and acknowledgements, their encoding, and their replay. */
@NullMarked
package dev.coterie.protocol.internal.solution;

import org.jspecify.annotations.NullMarked;
