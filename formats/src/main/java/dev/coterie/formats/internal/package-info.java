/** Reads a file of observations in any of the forms that users have. {@link dev.coterie.formats.internal.EvidenceReader} is the way in. */
@NullMarked
package dev.coterie.formats.internal;

import org.jspecify.annotations.NullMarked;
