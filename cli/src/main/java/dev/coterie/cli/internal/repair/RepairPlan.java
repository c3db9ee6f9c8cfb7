package dev.coterie.cli.internal.repair;

import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What becomes of each lost topic. The changelog and {@code pairs} can each be made from the other, and so can {@code
 * solutions} and the outputs. Where both sides are lost, one that was put back with records in it is taken as it is.
 *
 * @param kept lost topics that stay as they are found, or empty if they are missing
 */
record RepairPlan(Set<Topic> lost, Set<Topic> kept) {
    /** {@code whole} says that the graphs, their clusters and their ids will be as if the topic had not been lost. */
    record Step(Topic topic, boolean whole, String text) {}

    static RepairPlan of(Set<Topic> lost, Predicate<Topic> hasRecords) {
        Set<Topic> kept = EnumSet.of(Topic.OBSERVATIONS, Topic.CLUSTER_EVENTS);
        if (lost.containsAll(List.of(Topic.CHANGELOG, Topic.PAIRS))) {
            kept.add(hasRecords.test(Topic.CHANGELOG) ? Topic.CHANGELOG : Topic.PAIRS);
        }
        if (lost.containsAll(List.of(Topic.SOLUTIONS, Topic.ASSIGNMENTS))) {
            kept.add(hasRecords.test(Topic.SOLUTIONS) ? Topic.SOLUTIONS : Topic.ASSIGNMENTS);
        }
        kept.retainAll(lost);
        RepairPlan plan = new RepairPlan(lost, kept);
        if (plan.rebuilds(Topic.SOLUTIONS) && lost.contains(Topic.CLUSTERINGS)) {
            kept.add(Topic.CLUSTERINGS);
        }
        return plan;
    }

    boolean rebuilds(Topic topic) {
        return lost.contains(topic) && !kept.contains(topic);
    }

    /** Whether ingest must read {@code observations} from its beginning. */
    boolean rewindsIngest() {
        return lost.contains(Topic.OBSERVATIONS) || votesLost() || replaysBatches();
    }

    /** Not onto votes that have lost their times: an old deletion would then remove what came after it. */
    private boolean replaysBatches() {
        return lost.contains(Topic.REPARTITION) && !lost.contains(Topic.CHANGELOG);
    }

    List<Step> steps(KafkaSettings kafka) {
        return lost.stream().map(topic -> step(topic, kafka)).toList();
    }

    private boolean votesLost() {
        return lost.containsAll(List.of(Topic.CHANGELOG, Topic.PAIRS));
    }

    private Step step(Topic topic, KafkaSettings kafka) {
        if ((topic == Topic.CHANGELOG || topic == Topic.PAIRS) && votesLost()) {
            return new Step(
                    topic,
                    false,
                    "Both copies of the votes are lost. Ingest will apply what "
                            + kafka.topic(Topic.OBSERVATIONS)
                            + " still holds to whatever was put back, and the solver will"
                            + " publish the deletion of all else. To keep the cluster ids, first run 'serve --roles ingest'"
                            + " alone and load the evidence again.");
        }
        return switch (topic) {
            case OBSERVATIONS ->
                new Step(
                        topic,
                        false,
                        "What ingest had not read of it cannot be rebuilt: send recent observations again.");
            case REPARTITION ->
                new Step(
                        topic,
                        false,
                        replaysBatches()
                                ? "Ingest will read " + kafka.topic(Topic.OBSERVATIONS)
                                        + " again to make up for it. It will reject bad records a second"
                                        + " time and warn of outdated ones, and what was deleted and sent again at one time may get new ids."
                                : "The observations that waited in it cannot be rebuilt: send recent ones again.");
            case CHANGELOG ->
                new Step(
                        topic,
                        true,
                        "The votes are rebuilt from " + kafka.topic(Topic.PAIRS)
                                + ". That has no times, so they will count as older than any new observation, and a late one can"
                                + " bring back what was deleted or retracted before now.");
            case PAIRS -> new Step(topic, true, "It is rebuilt from " + kafka.topic(Topic.CHANGELOG) + ".");
            case SOLUTIONS -> solutions();
            case CLUSTER_EVENTS ->
                new Step(
                        topic,
                        false,
                        "Past events cannot be rebuilt: its consumers must start again from "
                                + kafka.topic(Topic.ASSIGNMENTS) + ".");
            default ->
                lost.contains(Topic.SOLUTIONS)
                        ? new Step(topic, false, "Its source, " + kafka.topic(Topic.SOLUTIONS) + ", is lost too.")
                        : new Step(
                                topic,
                                true,
                                "It is rebuilt from " + kafka.topic(Topic.SOLUTIONS)
                                        + ", with each graph's latest version.");
        };
    }

    private Step solutions() {
        if (kept.contains(Topic.SOLUTIONS)) {
            return new Step(
                    Topic.SOLUTIONS,
                    false,
                    "It is taken as it was put back, so later versions and ids may be given out again.");
        } else if (lost.contains(Topic.ASSIGNMENTS)) {
            return new Step(
                    Topic.SOLUTIONS, false, "The clusters cannot be rebuilt, and will be found anew under new ids.");
        } else if (lost.contains(Topic.CLUSTERINGS)) {
            return new Step(
                    Topic.SOLUTIONS,
                    false,
                    "The clusters and ids are rebuilt from the output topics, but the last version numbers may repeat.");
        }
        return new Step(
                Topic.SOLUTIONS,
                true,
                "The clusters, their ids and the version count are rebuilt from the output topics.");
    }
}
