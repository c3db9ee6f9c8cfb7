/** What every stage of a solve shares: its interface, its deadline and its threads. */
@NullMarked
package dev.coterie.core.internal.run;

import org.jspecify.annotations.NullMarked;
