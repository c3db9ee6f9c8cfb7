package dev.coterie.protocol.internal.kafka;

import java.util.Set;
import java.util.stream.Collectors;

/** Topics are missing, or were deleted and made anew. Going on would take their emptiness for the truth. */
public final class LostTopicException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    LostTopicException(KafkaSettings kafka, Set<Topic> lost) {
        super((lost.size() == 1 ? "Topic " : "Topics ")
                + lost.stream().map(kafka::topic).collect(Collectors.joining(", "))
                + (lost.size() == 1 ? " has" : " have")
                + " been deleted or replaced, so answers would be wrong: stop every role and run 'coterie repair',"
                + " which says what it can rebuild");
    }
}
