/** How many observations the ranking of questions saves. */
@NullMarked
package dev.coterie.bench.internal.question;

import org.jspecify.annotations.NullMarked;
