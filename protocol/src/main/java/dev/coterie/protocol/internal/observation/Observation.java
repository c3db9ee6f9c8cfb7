package dev.coterie.protocol.internal.observation;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

/**
 * One record of the {@code observations} topic. The constructors check their arguments and throw
 * {@link InvalidObservationException}, so an instance is always valid.
 */
public sealed interface Observation {
    /** The observation names no time, and takes that of its Kafka record. */
    long NO_TIMESTAMP = Long.MIN_VALUE;

    String graph();

    /** Epoch milliseconds, or {@link #NO_TIMESTAMP}. */
    long timestamp();

    /** An observer's vote or constraint on a pair. */
    record Cast(String graph, String a, String b, Vote vote, long timestamp) implements Observation {
        public Cast {
            checkPair(graph, a, b);
        }
    }

    /** Takes back an observer's vote on a pair. It does not bring the items into existence. */
    record Retraction(String graph, String a, String b, String observer, long timestamp) implements Observation {
        public Retraction {
            checkPair(graph, a, b);
            NameRules.observer(observer);
        }
    }

    /** Says that an item exists. */
    record Declaration(String graph, String item, long timestamp) implements Observation {
        public Declaration {
            NameRules.graph(graph);
            NameRules.item(item);
        }
    }

    /** Removes an item and its votes, as far as they are not newer. */
    record ItemDeletion(String graph, String item, long timestamp) implements Observation {
        public ItemDeletion {
            NameRules.graph(graph);
            NameRules.item(item);
        }
    }

    /** Removes everything in a graph that is not newer, settings included. */
    record GraphDeletion(String graph, long timestamp) implements Observation {
        public GraphDeletion {
            NameRules.graph(graph);
        }
    }

    /** Replaces all of a graph's settings. */
    record SettingsChange(String graph, GraphSettings settings, long timestamp) implements Observation {
        public SettingsChange {
            NameRules.graph(graph);
        }
    }

    /** Asks the worker to name the version that includes everything before it on the same partition. */
    record Marker(String graph, String id) implements Observation {
        public Marker {
            NameRules.graph(graph);
            NameRules.marker(id);
        }

        @Override
        public long timestamp() {
            return NO_TIMESTAMP;
        }
    }

    private static void checkPair(String graph, String a, String b) {
        NameRules.graph(graph);
        if (NameRules.item(a).equals(NameRules.item(b))) {
            throw new InvalidObservationException(
                    RejectionReason.SELF_PAIR,
                    "\"a\" and \"b\" are both " + quote(a) + ": name two items, or declare one with \"item\"");
        }
    }
}
