/** A graph's items, pairs and constraints as they change, and cheap snapshots of its parts. */
@NullMarked
package dev.coterie.worker.internal.mirror;

import org.jspecify.annotations.NullMarked;
