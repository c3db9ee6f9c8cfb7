package dev.coterie.cli.internal.demo;

import dev.coterie.cli.internal.client.ObservationFeed;
import dev.coterie.cli.internal.platform.Platform;
import dev.coterie.cli.internal.terminal.Interrupts;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.EvidenceBuilder;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Observation;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/**
 * What the story acts through: observations go in by Kafka, and results come out by HTTP, as they would for any client.
 * Every wait ends in a {@link CancellationException} on Ctrl-C.
 */
final class DemoClient {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Duration POLL = Duration.ofMillis(100);

    private final Platform platform;
    private final ObservationFeed feed;
    private final Interrupts interrupts;
    private final Writer out;
    private final Duration pace;
    private final VersionFetcher published;
    private final Map<String, EvidenceBuilder> sent = new HashMap<>();

    DemoClient(Platform platform, ObservationFeed feed, Interrupts interrupts, Writer out, Duration pace) {
        this.platform = platform;
        this.feed = feed;
        this.interrupts = interrupts;
        this.out = out;
        this.pace = pace;
        this.published = new VersionFetcher(platform.url());
    }

    String consoleAddress() {
        return platform.url() + "/";
    }

    String kafkaAddress() {
        return platform.kafka().bootstrapServers();
    }

    void say(String format, Object... values) throws IOException {
        out.write(String.format(Locale.ROOT, format, values) + "\n");
        out.flush();
    }

    void send(List<Observation.Cast> votes) {
        for (Observation.Cast cast : votes) {
            EvidenceBuilder graph = sent.computeIfAbsent(cast.graph(), unused -> new EvidenceBuilder());
            graph.add(graph.item(cast.a()), graph.item(cast.b()), cast.vote().weight());
            feed.send(cast);
        }
        feed.flush();
    }

    /** The marker asks for a model of all that was sent, as a load does. */
    void learn(String graph) {
        feed.send(new Observation.SettingsChange(
                graph, new GraphSettings(null, null, null, true), Observation.NO_TIMESTAMP));
        feed.send(new Observation.Marker(graph, "demo"));
        feed.flush();
    }

    /**
     * The first version that has all that was sent, and passes the test. Someone at the console may be changing the
     * graph too, so the wait is bounded.
     */
    Optional<ScoredVersion> await(String graph, Predicate<ScoredVersion> test) throws InterruptedException {
        Evidence evidence = sent.getOrDefault(graph, new EvidenceBuilder()).build();
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            Optional<ScoredVersion> latest = published.fetch(graph, evidence);
            if (latest.filter(ScoredVersion::isCurrent).filter(test).isPresent() || System.nanoTime() - end >= 0) {
                return latest;
            }
            sleep(POLL);
        }
    }

    void pause() throws InterruptedException {
        sleep(pace);
    }

    void idle() throws InterruptedException {
        platform.watch(interrupts::requested);
    }

    private void sleep(Duration time) throws InterruptedException {
        long end = System.nanoTime() + time.toNanos();
        platform.watch(() -> interrupts.requested() || System.nanoTime() - end >= 0);
        if (interrupts.requested()) {
            throw new CancellationException();
        }
    }
}
