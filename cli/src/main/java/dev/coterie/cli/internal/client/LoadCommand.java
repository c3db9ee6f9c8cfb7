package dev.coterie.cli.internal.client;

import dev.coterie.cli.internal.input.InputOptions;
import dev.coterie.cli.internal.options.EnvironmentDefaults;
import dev.coterie.cli.internal.options.KafkaOptions;
import dev.coterie.cli.internal.terminal.ExitStatus;
import dev.coterie.cli.internal.terminal.ProgressLine;
import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.formats.internal.FileEvidence;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code coterie load}. */
@Command(
        name = "load",
        header = "Send a file to the platform as observations.",
        description = "Reads and checks the whole file as 'solve' does, and only then sends it."
                + " Loading a file twice changes nothing.",
        footer = EnvironmentDefaults.HELP,
        abbreviateSynopsis = true,
        sortOptions = false,
        defaultValueProvider = EnvironmentDefaults.class)
public final class LoadCommand implements Callable<Integer> {
    private static final Duration UNUSUAL_WAIT = Duration.ofSeconds(30);

    /** Well within the hour after which ingest withdraws a marker. */
    private static final Duration MARKER_RENEWAL = Duration.ofMinutes(20);

    @Mixin
    InputOptions input = new InputOptions();

    @Option(names = "--wait", description = "Return once a published version includes all of the file.")
    boolean wait;

    @Option(names = "--timeout", paramLabel = "T", description = "How long --wait waits. Default: for ever")
    @Nullable
    Duration timeout;

    @Mixin
    KafkaOptions connection = new KafkaOptions();

    private final Terminal terminal;
    private boolean remarked;

    public LoadCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        KafkaSettings kafka = connection.settings();
        FileEvidence contents = input.read(terminal);
        TopicLayout layout = TopicLayout.find(kafka).orElseGet(() -> createTopics(kafka));
        try (ObservationFeed feed = new ObservationFeed(kafka, layout)) {
            LoadConfirmation receipt = wait ? new LoadConfirmation(kafka, layout, MARKER_RENEWAL) : null;
            send(contents, feed);
            return receipt == null ? ExitStatus.DONE : await(receipt, feed, contents.graphs());
        } catch (KafkaException e) {
            throw KafkaCalls.explain(kafka, e);
        }
    }

    private TopicLayout createTopics(KafkaSettings kafka) {
        terminal.warn("Coterie has not run on this Kafka with the prefix '" + kafka.prefix()
                + "'. The observations will wait there for 'coterie serve'");
        return TopicLayout.ensure(kafka);
    }

    private void send(FileEvidence contents, ObservationFeed feed) {
        long total = contents.observations();
        try (ProgressLine unused = terminal.progress(() -> "Sending: " + 100 * feed.acknowledged() / Math.max(1, total)
                + "% of " + MessageText.count(total, "observation"))) {
            contents.forEach(feed::send);
            feed.flush();
        }
        terminal.note(
                "Sent " + MessageText.count(total, "observation") + " to " + MessageText.list(contents.graphs()) + ".");
    }

    private int await(LoadConfirmation receipt, ObservationFeed feed, List<String> graphs) {
        long start = System.nanoTime();
        Supplier<Duration> waited = () -> Duration.ofNanos(System.nanoTime() - start);
        List<LatestSummary> summaries;
        try (ProgressLine unused =
                terminal.progress(() -> "Waiting for a version: " + waited.get().toSeconds() + " s")) {
            summaries = receipt.await(feed, graphs, () -> bePatient(waited.get()));
        }
        summaries.forEach(summary -> terminal.note(summary.describe()));
        LoadConfirmation.Rejections rejections = receipt.rejections(feed);
        if (rejections.count() > 0) {
            terminal.error("the platform rejected " + MessageText.count(rejections.count(), "observation") + ". "
                    + rejections.first());
            return ExitStatus.FAILURE;
        }
        if (summaries.stream().anyMatch(LatestSummary::unsolved)) {
            terminal.error("Kafka has the observations, but the solver has left some of them unsolved");
            return ExitStatus.FAILURE;
        }
        return summaries.stream().anyMatch(LatestSummary::failed) ? ExitStatus.NO_VALID_CLUSTERING : ExitStatus.DONE;
    }

    private void bePatient(Duration waited) {
        if (timeout != null && waited.compareTo(timeout) > 0) {
            throw new IllegalStateException("Kafka has the observations, but no version included them within --timeout:"
                    + " check that the ingest, solver and api roles run, or wait longer");
        } else if (!remarked && waited.compareTo(UNUSUAL_WAIT) > 0) {
            remarked = true;
            terminal.note("Still waiting. A version needs the ingest, solver and api roles to be running.");
        }
    }
}
