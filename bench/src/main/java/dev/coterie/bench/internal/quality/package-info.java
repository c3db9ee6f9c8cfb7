/** How good the default method's answers are, and how soon it has them. */
@NullMarked
package dev.coterie.bench.internal.quality;

import org.jspecify.annotations.NullMarked;
