/** The certificate checker. It uses the JDK alone, so that a mistake in a solver cannot repeat itself here. */
@NullMarked
package dev.coterie.core.internal.check;

import org.jspecify.annotations.NullMarked;
