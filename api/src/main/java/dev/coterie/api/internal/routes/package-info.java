/** The routes of the api role. */
@NullMarked
package dev.coterie.api.internal.routes;

import org.jspecify.annotations.NullMarked;
