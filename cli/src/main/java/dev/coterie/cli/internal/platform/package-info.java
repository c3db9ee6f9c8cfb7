/** Runs roles, and if need be a broker, in this process. */
@NullMarked
package dev.coterie.cli.internal.platform;

import org.jspecify.annotations.NullMarked;
