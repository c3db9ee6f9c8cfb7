package dev.coterie.protocol.internal.kafka;

import org.jspecify.annotations.Nullable;

/** Kafka is out of reach or set up wrongly. The message is one line that ends with the remedy. */
public final class KafkaSetupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public KafkaSetupException(String message) {
        this(message, null);
    }

    public KafkaSetupException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
