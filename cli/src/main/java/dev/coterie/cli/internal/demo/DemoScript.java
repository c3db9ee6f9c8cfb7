package dev.coterie.cli.internal.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.protocol.internal.observation.Observation;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The demo's three parts. Every result that it reports is read back from the platform. */
final class DemoScript {
    private static final String ROW = "   %8s %8s %9s %7s %7s %7s  %s";

    private final DemoClient stage;
    private final CustomerRecords customers = new CustomerRecords();

    DemoScript(DemoClient stage) {
        this.stage = stage;
    }

    /** Returns on Ctrl-C. */
    void tell() throws IOException, InterruptedException {
        stage.say("%n   Open the console: %s%n", stage.consoleAddress());
        stage.say("All data is generated. Kafka is at %s. Ctrl-C stops the demo.", stage.kafkaAddress());
        falseMatch();
        learnMatchers();
        plantedClusters();
        liveFeed();
        stage.idle();
    }

    private void falseMatch() throws IOException, InterruptedException {
        stage.say("%n1. A false match, in the graph \"%s\"%n", CustomerRecords.GRAPH);
        stage.say("   A matcher compares the names on customer records from several systems.");
        stage.say(
                "   It finds \"%s\" like both \"%s\" and \"%s\".",
                CustomerRecords.BRIDGE, CustomerRecords.ONE, CustomerRecords.OTHER);
        stage.send(customers.firstNames());
        report(stage.await(CustomerRecords.GRAPH, ScoredVersion::isProven));
        stage.pause();

        stage.say("   Then two more matchers compare emails and phone numbers.");
        stage.send(customers.firstContacts());
        Optional<ScoredVersion> after = stage.await(CustomerRecords.GRAPH, ScoredVersion::isProven);
        report(after);
        if (after.filter(now -> !joinsBoth(now) && joinsBoth(now.asComponents()))
                .isPresent()) {
            stage.say("   Coterie overruled the false match. Connected components would still accept it.");
            String pair = "a=" + encoded(CustomerRecords.ONE) + "&b=" + encoded(CustomerRecords.OTHER);
            stage.say("   See why: %s#/graphs/%s/why?%s", stage.consoleAddress(), CustomerRecords.GRAPH, pair);
        }
        stage.pause();
    }

    private void learnMatchers() throws IOException, InterruptedException {
        stage.say("%n   Nobody has said how far to trust each matcher, so the graph is now told to learn that.");
        stage.learn(CustomerRecords.GRAPH);
        Optional<ScoredVersion> learned = stage.await(
                CustomerRecords.GRAPH, now -> now.isProven() && !now.observers().isEmpty());
        if (learned.isPresent()) {
            for (Map.Entry<String, JsonNode> observer :
                    learned.get().observers().properties()) {
                stage.say(
                        "   The %s's \"same\" counts %s times, and its \"different\" %s times.",
                        observer.getKey(),
                        MessageText.number(observer.getValue().path("similar").asDouble()),
                        MessageText.number(
                                observer.getValue().path("dissimilar").asDouble()));
            }
        }
        report(learned);
        stage.pause();
    }

    private void report(Optional<ScoredVersion> published) throws IOException {
        if (published.isPresent()) {
            ScoredVersion now = published.get();
            stage.say(
                    "   -> version %d: %d records in %d clusters, %s. %s and %s are %s.%n",
                    now.version(),
                    now.sent().items(),
                    now.clusters(),
                    now.isProven() ? "proven optimal" : "not proven",
                    CustomerRecords.ONE,
                    CustomerRecords.OTHER,
                    joinsBoth(now) ? "together" : "apart");
        }
    }

    private static String encoded(String id) {
        return URLEncoder.encode(id, StandardCharsets.UTF_8);
    }

    private static boolean joinsBoth(ScoredVersion snapshot) {
        return snapshot.together(CustomerRecords.ONE, CustomerRecords.OTHER);
    }

    private void plantedClusters() throws IOException, InterruptedException {
        PlantedFeed planted = new PlantedFeed();
        stage.say("%n2. From noise to proof, in the graph \"%s\"%n", PlantedFeed.GRAPH);
        stage.say("   %s", planted.describe());
        stage.say("   Cost counts the overruled observations, and no clustering can cost less than the bound.");
        stage.say("   ARI is 1 when the clusters are the hidden ones.");
        stage.say("   Watch it sharpen: %s#/graphs/%s%n", stage.consoleAddress(), PlantedFeed.GRAPH);
        stage.say(ROW, "observed", "version", "clusters", "cost", "bound", "ARI", "");
        for (int percent : PlantedFeed.WAVES) {
            stage.send(planted.upTo(percent));
            stage.pause();
            Predicate<ScoredVersion> enough = now -> now.isProven() || percent < PlantedFeed.MOST_PERCENT;
            Optional<ScoredVersion> published = stage.await(PlantedFeed.GRAPH, enough);
            if (published.isEmpty()) {
                return;
            }
            ScoredVersion now = published.get();
            stage.say(
                    ROW,
                    percent + "%",
                    now.version(),
                    now.clusters(),
                    MessageText.number(now.cost()),
                    MessageText.number(Math.floor(now.bound())),
                    String.format(Locale.ROOT, "%.2f", planted.agreement(now)),
                    now.isProven()
                            ? "proven optimal"
                            : "gap of " + MessageText.number(Math.ceil(now.cost() - now.bound())));
            if (now.isProven() && planted.agreement(now) == 1) {
                return;
            }
        }
    }

    private void liveFeed() throws IOException, InterruptedException {
        stage.say("%n3. Over to you: %s%n", stage.consoleAddress());
        stage.say("   Ask why two records are apart, answer the open questions, or bring a file of your own.");
        stage.say("   New customer records keep arriving for a while. Ctrl-C stops the demo.");
        for (List<Observation.Cast> arrival : customers.arrivals()) {
            stage.pause();
            stage.send(arrival);
        }
        stage.say("%nThe feed has ended. The console stays open until Ctrl-C.");
    }
}
