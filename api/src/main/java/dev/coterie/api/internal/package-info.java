/** The api role: it publishes each version to the output topics, and answers for every graph over HTTP. */
@NullMarked
package dev.coterie.api.internal;

import org.jspecify.annotations.NullMarked;
