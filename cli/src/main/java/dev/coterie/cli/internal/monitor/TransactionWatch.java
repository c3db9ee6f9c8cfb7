package dev.coterie.cli.internal.monitor;

import dev.coterie.broker.internal.transaction.TransactionHistory.Outcome;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Repairs the transactions that hang, and reports those that it cannot repair or that stay open for long. */
final class TransactionWatch {
    private static final Logger LOG = LoggerFactory.getLogger(TransactionWatch.class);

    /** Longer than a healthy transaction of Coterie's own. */
    private static final Duration SUSPECT = Duration.ofSeconds(4);

    /** Longer than the transaction that a crashed ingest or publisher leaves open. */
    private static final Duration NOTABLE = Duration.ofSeconds(20);

    private static final Duration REMINDER = Duration.ofMinutes(5);

    private final Counter repaired;
    private final Map<String, Long> handledAt = new HashMap<>();
    private volatile List<OpenTransaction> hung = List.of();
    private volatile double longestSeconds;

    TransactionWatch(MeterRegistry registry) {
        repaired = Counter.builder("coterie.transactions.repaired")
                .description("Hung transactions that this instance ended as their coordinator had decided")
                .register(registry);
        Gauge.builder("coterie.transactions.hung", () -> hung.size())
                .description("Transactions that will never get their marker, and that this instance cannot repair")
                .register(registry);
        Gauge.builder("coterie.transaction.open.seconds", () -> longestSeconds)
                .description("The longest that an open transaction has held up a partition")
                .register(registry);
    }

    /** To be called before the roles start: a producer's next marker would end its hung transaction, rightly or not. */
    void repairAtStart(TransactionInspector inspector) {
        inspector.all().forEach(transaction -> repair(inspector, transaction));
    }

    /** Takes how long each partition's last stable offset has stood still behind its high watermark. */
    void check(TransactionInspector inspector, Map<TopicPartition, Duration> heldUp, long now) {
        handledAt.values().removeIf(time -> now - time > REMINDER.toNanos());
        List<OpenTransaction> open = inspector.on(heldUp.keySet().stream()
                .filter(partition ->
                        heldUp.getOrDefault(partition, Duration.ZERO).compareTo(SUSPECT) >= 0)
                .toList());
        Duration longest = Duration.ZERO;
        List<OpenTransaction> stuck = new ArrayList<>();
        for (OpenTransaction transaction : open) {
            Duration age = heldUp.getOrDefault(transaction.partition(), Duration.ZERO);
            boolean due = transaction.hung() || age.compareTo(NOTABLE) >= 0;
            String key = transaction.name() + transaction.hung();
            if (due && !handledAt.containsKey(key)) {
                if (repair(inspector, transaction)) {
                    continue;
                }
                report(transaction, age);
                handledAt.put(key, now);
            }
            longest = age.compareTo(longest) > 0 ? age : longest;
            if (transaction.hung()) {
                stuck.add(transaction);
            }
        }
        longestSeconds = longest.toMillis() / 1e3;
        hung = stuck;
    }

    Optional<String> whyNotReady() {
        return hung.stream().findFirst().map(TransactionWatch::hangs);
    }

    private boolean repair(TransactionInspector inspector, OpenTransaction transaction) {
        Optional<Outcome> outcome = inspector.outcome(transaction);
        if (outcome.isEmpty() || !inspector.end(transaction, outcome.get())) {
            return false;
        }
        repaired.increment();
        LOG.warn(
                "{} was {} but never got its marker. The marker has now been written, and nothing is lost",
                transaction.name(),
                outcome.get().name().toLowerCase(Locale.ROOT));
        return true;
    }

    private static void report(OpenTransaction transaction, Duration age) {
        if (transaction.hung()) {
            LOG.error("{}", hangs(transaction));
        } else {
            LOG.warn(
                    "{} has been open for {} s, and holds up everything written behind it: make that producer commit"
                            + " sooner. If it is gone and this lasts past its transaction.timeout.ms, run 'coterie repair'",
                    transaction.name(),
                    age.toSeconds());
        }
    }

    private static String hangs(OpenTransaction transaction) {
        return transaction.name() + " hangs, and nothing behind it is published: run 'coterie repair' with the rights"
                + " of a Kafka administrator. Do not abort it, since it may have been committed";
    }
}
