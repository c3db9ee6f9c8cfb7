package dev.coterie.cli.internal.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;

/**
 * One published version, beside the evidence that the story has sent.
 *
 * @param labels each item's cluster in that version, by the evidence's order
 */
record ScoredVersion(JsonNode summary, Evidence sent, int[] labels) {
    boolean isCurrent() {
        return summary.path("pairs").asLong() >= sent.graph().pairs();
    }

    boolean isProven() {
        return summary.path("status").asText().equals("optimal");
    }

    /** The observers that the learned model gives factors of their own, by name. */
    JsonNode observers() {
        return summary.at("/model/observers");
    }

    long version() {
        return summary.path("version").asLong();
    }

    long clusters() {
        return summary.path("clusters").asLong();
    }

    double cost() {
        return summary.path("cost").asDouble();
    }

    double bound() {
        return summary.path("lowerBound").asDouble();
    }

    boolean together(String a, String b) {
        return labels[sent.indexOf(a)] == labels[sent.indexOf(b)];
    }

    /** The same evidence, clustered as connected components. */
    ScoredVersion asComponents() {
        return new ScoredVersion(summary, sent, Labels.components(sent.graph()));
    }
}
