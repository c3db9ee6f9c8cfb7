package dev.coterie.cli.internal.repair;

import static dev.coterie.protocol.internal.kafka.KafkaCalls.await;

import dev.coterie.broker.internal.transaction.TransactionHistory.Outcome;
import dev.coterie.cli.internal.monitor.OpenTransaction;
import dev.coterie.cli.internal.monitor.TransactionInspector;
import dev.coterie.protocol.internal.kafka.ConsumerGroup;
import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicAdmin;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** One run of {@code coterie repair}. It can be cut short and run again, since topics count as lost until its end. */
final class Repair {
    /** A process that was killed stays in its group until its session ends. */
    private static final Duration SESSION = Duration.ofSeconds(25);

    private final TopicAdmin topics;
    private final KafkaSettings kafka;
    private final TransactionInspector inspector;
    private final boolean apply;
    private final Consumer<String> report;
    private boolean found;
    private boolean whole = true;

    Repair(TopicAdmin topics, boolean apply, Consumer<String> report) {
        this.topics = topics;
        this.apply = apply;
        this.report = report;
        kafka = topics.kafka();
        inspector = new TransactionInspector(topics);
    }

    /** Returns false if something is wrong that it cannot mend. */
    boolean run() {
        RepairPlan plan = RepairPlan.of(TopicLayout.lost(topics), this::hasRecords);
        inspector.all().forEach(this::endIfHung);
        for (RepairPlan.Step step : plan.steps(kafka)) {
            finding(
                    step.whole(),
                    "Topic " + kafka.topic(step.topic()) + " was deleted or replaced. " + step.text()
                            + (plan.rebuilds(step.topic()) && hasRecords(step.topic())
                                    ? " What it holds now is deleted first."
                                    : ""));
        }
        if (apply && !plan.lost().isEmpty()) {
            rebuild(plan);
        }
        if (!found) {
            report.accept("Nothing needs repair.");
        } else if (!apply) {
            report.accept("Nothing was changed. " + (plan.lost().isEmpty() ? "Run" : "Stop every role, and run")
                    + " this again with --apply.");
        } else {
            report.accept(whole ? "Repaired." : "Repaired as far as is possible: see above for what is not.");
        }
        return whole;
    }

    private void finding(boolean mendable, String text) {
        found = true;
        whole &= mendable;
        report.accept(text);
    }

    private void endIfHung(OpenTransaction transaction) {
        Optional<Outcome> outcome = inspector.outcome(transaction);
        String abort = transaction.abortCommand(kafka.bootstrapServers());
        if (outcome.isPresent()) {
            String fact = transaction.name() + " was " + outcome.get().name().toLowerCase(Locale.ROOT)
                    + ", and its marker is missing. ";
            boolean written = !apply || inspector.end(transaction, outcome.get());
            finding(
                    written,
                    fact
                            + (written
                                    ? "Writing it loses nothing."
                                    : "Writing it takes the right to alter the cluster: run this as a Kafka administrator."));
        } else if (transaction.hung()) {
            finding(
                    false,
                    transaction.name() + " hangs, and how it ended cannot be established. That takes the right to read"
                            + " __transaction_state: run this as a Kafka administrator. If you did, the record is gone. Then discard the"
                            + " transaction with '" + abort + "', and send the observations of that time again.");
        } else if (transaction.transactionalId() == null) {
            report.accept(transaction.name()
                    + " is open, and its producer cannot be looked up. If that lasts, run this as a Kafka administrator."
                    + " If it says the same then, discard the transaction with '" + abort + "'.");
        } else if (transaction.partition().topic().equals(kafka.topic(Topic.OBSERVATIONS))) {
            report.accept(transaction.name()
                    + " is open. What is written behind it waits until its feed commits or times out.");
        }
    }

    private void rebuild(RepairPlan plan) {
        Stream.of(ConsumerGroup.values()).forEach(this::requireStopped);
        endTransactionsOfStoppedRoles();
        TopicLayout layout = TopicLayout.recreate(topics, plan.lost(), plan.kept());
        TopicRebuild rebuild = new TopicRebuild(kafka, topics, layout, report);
        if (plan.rewindsIngest()) {
            rewind(layout, Topic.OBSERVATIONS);
        }
        Stream.of(Topic.REPARTITION, Topic.PAIRS, Topic.SOLUTIONS)
                .filter(plan::rebuilds)
                .forEach(topic -> rewind(layout, topic));

        if (plan.rebuilds(Topic.PAIRS)) {
            rebuild.pairsFromChangelog();
        } else if (plan.rebuilds(Topic.CHANGELOG)) {
            rebuild.changelogFromPairs();
        }
        if (plan.rebuilds(Topic.SOLUTIONS)) {
            rebuild.solutionsFromOutputs();
        } else if (plan.rebuilds(Topic.ASSIGNMENTS) || plan.rebuilds(Topic.CLUSTERINGS)) {
            rebuild.outputsFromSolutions(plan.rebuilds(Topic.ASSIGNMENTS), plan.rebuilds(Topic.CLUSTERINGS));
        }
        if (plan.lost().contains(Topic.PAIRS) && !plan.rebuilds(Topic.SOLUTIONS)) {
            rebuild.forgetBounds();
        }
        layout.record(kafka);
    }

    private void requireStopped(ConsumerGroup group) {
        String id = group.id(kafka);
        for (long start = System.nanoTime(); hasMembers(id); KafkaCalls.pause(Duration.ofMillis(250))) {
            if (System.nanoTime() - start > SESSION.toNanos()) {
                throw new IllegalStateException("The group " + id + " still has members, so no topic was changed:"
                        + " stop every instance of every role, and run this again");
            }
        }
    }

    private boolean hasMembers(String group) {
        try {
            return await(topics.admin().describeConsumerGroups(List.of(group)).all()).values().stream()
                    .anyMatch(description -> !description.members().isEmpty());
        } catch (GroupIdNotFoundException neverJoined) {
            return false;
        }
    }

    /** Otherwise reading would wait for them to time out. A feed's own transaction is left alone. */
    private void endTransactionsOfStoppedRoles() {
        List<OpenTransaction> all = inspector.all();
        if (all.stream().anyMatch(OpenTransaction::hung)) {
            throw new IllegalStateException("No topic was changed, since a transaction still hangs: end that first");
        }
        List<String> ids = all.stream()
                .filter(open -> !open.partition().topic().equals(kafka.topic(Topic.OBSERVATIONS)))
                .map(OpenTransaction::transactionalId)
                .filter(Objects::nonNull)
                .filter(id -> Stream.of(ConsumerGroup.values()).anyMatch(group -> id.startsWith(group.id(kafka) + "-")))
                .distinct()
                .toList();
        await(topics.admin().fenceProducers(ids).all());
    }

    /** Has the topic's group start at its beginning. */
    private void rewind(TopicLayout layout, Topic topic) {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        Partitions.all(kafka.topic(topic), layout.partitions(topic))
                .forEach(partition -> wanted.put(partition, OffsetSpec.earliest()));
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        await(topics.admin().listOffsets(wanted).all())
                .forEach((partition, first) -> offsets.put(partition, new OffsetAndMetadata(first.offset())));
        String group = ConsumerGroup.reading(topic).orElseThrow().id(kafka);
        await(topics.admin().alterConsumerGroupOffsets(group, offsets).all());
    }

    private boolean hasRecords(Topic topic) {
        List<TopicPartition> partitions = TopicAdmin.partitionsOf(
                Stream.ofNullable(topics.describe().get(topic)).toList());
        return !TopicLayout.halfBuilt(topics, topic)
                && topics.ends(partitions, IsolationLevel.READ_COMMITTED).values().stream()
                        .anyMatch(end -> end > 0);
    }
}
