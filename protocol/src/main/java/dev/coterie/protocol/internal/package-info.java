/** What the three services share. */
@NullMarked
package dev.coterie.protocol.internal;

import org.jspecify.annotations.NullMarked;
