/** Writes clusters and evidence so that they read back exactly. */
@NullMarked
package dev.coterie.formats.internal.output;

import org.jspecify.annotations.NullMarked;
