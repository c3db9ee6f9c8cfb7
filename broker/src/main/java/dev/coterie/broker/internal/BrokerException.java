package dev.coterie.broker.internal;

/** The embedded broker cannot start. The message is one line that ends with the remedy. */
public final class BrokerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BrokerException(String message, Throwable cause) {
        super(message, cause);
    }
}
