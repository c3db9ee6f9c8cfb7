/** Ends a hung transaction, for which Kafka's public API can neither find the outcome nor write a commit. */
@NullMarked
package dev.coterie.broker.internal.transaction;

import org.jspecify.annotations.NullMarked;
