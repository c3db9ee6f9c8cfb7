/** Which observations count: the rules of time, ties, retraction and deletion, for the stream and for files. */
@NullMarked
package dev.coterie.protocol.internal.votes;

import org.jspecify.annotations.NullMarked;
