package dev.coterie.core.internal.check;

/** A certificate does not prove what it claims about this graph and clustering. The message says why. */
public final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    Refusal(String message) {
        super(message);
    }
}
