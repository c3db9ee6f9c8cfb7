package dev.coterie.api.internal.routes;

import dev.coterie.api.internal.mirror.GraphMirror;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.TopicLayout;

/** What the routes work with, once the role has started. */
public record RouteServices(KafkaSettings kafka, TopicLayout layout, GraphMirror mirror, ObservationSender sender) {
    public static final String LOADING = "The graphs are still being read from Kafka: try again shortly";
}
