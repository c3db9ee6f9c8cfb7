package dev.coterie.cli.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.cli.internal.platform.Platform;
import dev.coterie.cli.internal.platform.PlatformSettings;
import dev.coterie.cli.internal.platform.Role;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.formats.internal.EvidenceReader;
import dev.coterie.formats.internal.ReadOptions;
import dev.coterie.formats.internal.text.InputSource;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.ingest.internal.votes.GraphLimits;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.PartitionReader;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import dev.coterie.testkit.internal.TestKafka;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class LoadAndExportIT {
    private static final String EVIDENCE = """
            a,b,weight,observer,constraint
            007,7,0.1,ann,
            7,007,0.2,ann,
            007,7,0.7,bob,
            7,"x,""y""\",-2.5,,
            "x,""y""\",名/%,4,,
            007,p,-3,,
            007,p,,,must-link
            名/%,q,9,,
            名/%,q,,review,cannot-link
            alone,alone,1,,
            """;

    private static Platform platform;

    @BeforeAll
    static void start() {
        KafkaSettings kafka = new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix());
        platform =
                Platform.start(PlatformSettings.external(EnumSet.allOf(Role.class), kafka, HttpSettings.loopback(0)));
    }

    @AfterAll
    static void stop() {
        platform.close();
    }

    @Test
    void loadGivesTheGraphThatSolveReadsAndExportRoundTripsIt() {
        Outcome loaded = run(EVIDENCE, "load", "-", "--graph=first", "--wait").assertDone();
        String pairs =
                run("", "export", "--graph=first", "--pairs").assertDone().out();

        assertThat(read(pairs)).usingRecursiveComparison().isEqualTo(read(EVIDENCE));
        SolveResult solved = GraphSolver.solve(read(EVIDENCE), SolveSettings.defaults());
        assertThat(loaded.err()).contains("7 items", "cost " + MessageText.number(solved.cost()) + ", optimal");

        run(pairs, "load", "-", "--graph=second", "--wait").assertDone();
        assertThat(run("", "export", "--graph=second", "--pairs").out()).isEqualTo(pairs);
    }

    @Test
    void loadingTwiceChangesNothing() {
        String first = run(EVIDENCE, "load", "-", "--graph=twice", "--wait")
                .assertDone()
                .err();
        String clusters = run("", "export", "--graph=twice").assertDone().out();

        assertThat(run(EVIDENCE, "load", "-", "--graph=twice", "--wait").err()).isEqualTo(first);
        assertThat(run("", "export", "--graph=twice").out()).isEqualTo(clusters);
    }

    @Test
    void exportShowsTheLatestClustersWithoutDeletedItems() {
        run("a,b,weight\nx,y,1\ny,z,1\nz,w,-1\n", "load", "-", "--graph=live", "--wait")
                .assertDone();
        assertThat(run("", "export", "--graph=live").out())
                .matches("item,cluster\nw,(.+)\nx,(?!\\1\n)(.+)\ny,\\2\nz,\\2\n");

        run("{\"item\":\"y\",\"delete\":true}", "load", "-", "--graph=live", "--wait")
                .assertDone();
        assertThat(run("", "export", "--graph=live").out()).matches("item,cluster\nw,.+\nx,(.+)\nz,(?!\\1\n).+\n");

        assertThat(run("{\"deleteGraph\":true}", "load", "-", "--graph=live", "--wait")
                        .err())
                .contains("Graph live does not exist");
        assertThat(run("", "export", "--graph=live").status()).isEqualTo(2);
        assertThat(run("", "export", "--graph=live", "--pairs").status()).isEqualTo(2);
    }

    @Test
    void aFileOfSeveralGraphsWaitsForEach() {
        String lines = IntStream.range(0, 9)
                .mapToObj(graph -> "{\"graph\":\"many" + graph + "\",\"a\":1,\"b\":2,\"similar\":false}\n")
                .collect(Collectors.joining());

        String err = run(lines, "load", "-", "--wait").assertDone().err();

        assertThat(err.lines().filter(line -> line.matches("Version \\d+ of many\\d: 2 items.*")))
                .hasSize(9);
    }

    @Test
    void aBadRowStopsTheLoadBeforeAnythingIsSent() {
        Outcome outcome = run("a,b,weight\nx,y,1\nx,z,lots\n", "load", "-", "--graph=bad");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("line 3", "lots");
        assertThat(run("{\"item\":\"only\"}", "load", "-", "--graph=bad", "--wait")
                        .err())
                .contains("of bad: 1 item,");
    }

    @Test
    void waitingReportsWhatThePlatformRejected() {
        String rows = IntStream.rangeClosed(0, GraphLimits.DEFAULTS.observersPerPair())
                .mapToObj(observer -> "x,y,-1,o" + observer + "\n")
                .collect(Collectors.joining("", "a,b,weight,observer\n", ""));

        Outcome outcome = run(rows, "load", "-", "--graph=crowded", "--wait");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("rejected 1 observation", "--max-observers");
    }

    @Test
    void withNoPlatformTheObservationsWaitAndTheTimeoutSaysSo() {
        Outcome outcome = Outcome.of(
                EVIDENCE,
                "load",
                "-",
                "--wait",
                "--timeout=200ms",
                "--bootstrap-server=" + TestKafka.bootstrapServers(),
                "--topic-prefix=" + TestKafka.uniquePrefix());

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("Coterie has not run on this Kafka", "Kafka has the observations");
    }

    @Test
    void waitingFailsWhenTheWorkerHasHaltedTheGraph() {
        KafkaSettings kafka = new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix());
        PlatformSettings settings =
                PlatformSettings.external(EnumSet.allOf(Role.class), kafka, HttpSettings.loopback(0));
        try (Platform small =
                Platform.start(settings.withWorker(settings.worker().withHeapBytes(1)))) {
            // The heap is looked at from time to time, so a first version may come before the halt.
            TestKafka.eventually().untilAsserted(() -> {
                Outcome outcome = run(small, EVIDENCE, "load", "-", "--wait");

                assertThat(outcome.err()).contains("no longer solved", "unsolved");
                assertThat(outcome.status()).isEqualTo(1);
            });
        }
    }

    @Test
    void anUnansweredMarkerIsFollowedByOthers() {
        KafkaSettings kafka = new KafkaSettings(
                TestKafka.bootstrapServers(), TestKafka.uniquePrefix(), Map.of("request.timeout.ms", "60000"));
        TopicLayout layout = TopicLayout.ensure(kafka);
        Set<Observation> markers = new HashSet<>();
        try (ObservationFeed feed = new ObservationFeed(kafka, layout);
                PartitionReader sent = PartitionReader.of(kafka, layout, Topic.OBSERVATIONS, "g")) {
            LoadConfirmation receipt = new LoadConfirmation(kafka, layout, Duration.ZERO);
            Iterator<Integer> turns = List.of(1, 2).iterator();

            assertThatThrownBy(() -> receipt.await(feed, List.of("g"), turns::next))
                    .isInstanceOf(NoSuchElementException.class);

            feed.flush();
            sent.readAll(record -> markers.add(ObservationParser.parse(record.value(), "g")));
        }
        assertThat(markers).hasSize(3).hasOnlyElementsOfType(Observation.Marker.class);
    }

    private static Evidence read(String csv) {
        InputSource source = InputSource.stream(new ByteArrayInputStream(csv.getBytes(UTF_8)), "text");
        return EvidenceReader.read(source, ReadOptions.defaults()).evidence();
    }

    private static Outcome run(String input, String... args) {
        return run(platform, input, args);
    }

    private static Outcome run(Platform target, String input, String... args) {
        Stream<String> connection = Stream.of(
                "--bootstrap-server=" + target.kafka().bootstrapServers(),
                "--topic-prefix=" + target.kafka().prefix());
        return Outcome.of(input, Stream.concat(Stream.of(args), connection).toArray(String[]::new));
    }
}
