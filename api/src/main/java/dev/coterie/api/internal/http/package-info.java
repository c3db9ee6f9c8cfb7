/** The HTTP server: who may call it, how it reports errors, and the routes that every role has. */
@NullMarked
package dev.coterie.api.internal.http;

import org.jspecify.annotations.NullMarked;
