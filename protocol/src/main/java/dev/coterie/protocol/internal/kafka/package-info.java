/** Client settings and the layout of the topics. */
@NullMarked
package dev.coterie.protocol.internal.kafka;

import org.jspecify.annotations.NullMarked;
