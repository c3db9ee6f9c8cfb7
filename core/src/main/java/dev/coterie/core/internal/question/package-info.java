/** Which pairs are worth asking about. */
@NullMarked
package dev.coterie.core.internal.question;

import org.jspecify.annotations.NullMarked;
