/** Watches the pipeline from outside its roles, for lost topics, stalls and transactions that hang. */
@NullMarked
package dev.coterie.cli.internal.monitor;

import org.jspecify.annotations.NullMarked;
