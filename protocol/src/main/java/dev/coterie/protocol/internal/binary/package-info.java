/** The building blocks of the internal binary records. */
@NullMarked
package dev.coterie.protocol.internal.binary;

import org.jspecify.annotations.NullMarked;
