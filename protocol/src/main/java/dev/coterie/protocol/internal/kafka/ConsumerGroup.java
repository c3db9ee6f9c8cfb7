package dev.coterie.protocol.internal.kafka;

import java.util.Locale;
import java.util.Optional;

/** The roles' consumer groups. A group commits an offset once all that follows from the records below it is written. */
public enum ConsumerGroup {
    INGEST,
    SOLVER,
    PUBLISHER;

    /** The group that passes a topic's records on, if there is one. */
    public static Optional<ConsumerGroup> reading(Topic topic) {
        return switch (topic) {
            case OBSERVATIONS, REPARTITION -> Optional.of(INGEST);
            case PAIRS -> Optional.of(SOLVER);
            case SOLUTIONS -> Optional.of(PUBLISHER);
            default -> Optional.empty();
        };
    }

    public String id(KafkaSettings kafka) {
        return kafka.id(name().toLowerCase(Locale.ROOT));
    }
}
