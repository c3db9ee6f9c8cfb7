/** Why two items are together or apart. */
@NullMarked
package dev.coterie.core.internal.explain;

import org.jspecify.annotations.NullMarked;
