/** From the working clustering to versions and checkpoints. */
@NullMarked
package dev.coterie.worker.internal.version;

import org.jspecify.annotations.NullMarked;
