package dev.coterie.core;

/** A certificate does not prove its claims about the given graph and clustering. The message says where it fails. */
public final class InvalidProofException extends Exception {
    private static final long serialVersionUID = 1L;

    InvalidProofException(String message) {
        super(message);
    }
}
