/** Learns each graph's model in the background, and weighs its votes by that model. */
@NullMarked
package dev.coterie.worker.internal.learn;

import org.jspecify.annotations.NullMarked;
