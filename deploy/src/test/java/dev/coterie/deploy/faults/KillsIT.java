package dev.coterie.deploy.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.deploy.Launcher;
import dev.coterie.deploy.Server;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.testkit.internal.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;

/**
 * One {@code serve} with its embedded broker, killed again and again: while it starts, or while it works through a
 * backlog. Before each backlog it must be ready and have published all that came before, and at each checkpoint the
 * {@link Audit} must hold. What a kill leaves unacknowledged is sent again, and what was acknowledged never is.
 *
 * <p>{@code deploy/kill-test} runs the long form, and explains the properties.
 */
class KillsIT {
    private static final int KILLS = Integer.getInteger("kills.count", 3);
    private static final long SEED = Long.getLong("kills.seed", 1);
    private static final int HOGS = Integer.getInteger("kills.hogs", 0);
    private static final String FILE = System.getProperty("kills.file", "");

    private static final int KILLS_PER_CHECKPOINT = 10;

    /** A backlog is several runs of kcat, so that a kill falls after some acknowledgements and before others. */
    private static final int CHAPTERS = 4;

    /** A chapter then has about 1,400 records. */
    private static final int PAIRS_OF_GROUPS = 25;

    private final Random random = new Random(SEED);
    private final Script script = new Script();
    /** An item of each chapter that has not yet been seen in the output. */
    private final List<String> unpublished = new ArrayList<>();

    private Server server;
    private FileFeed file;
    private Feed feed;
    private Audit audit;
    private Future<?> acknowledged = CompletableFuture.completedFuture(null);
    private int killed;

    /** The spans in which kills fall follow the machine's pace. This one is a guess until a start has been timed. */
    private Duration startUp = Duration.ofSeconds(6);

    private Duration backlog;

    @Test
    void allThatWasAcknowledgedIsPublishedOnce() throws Exception {
        OutsideTool.find("kcat");
        file = new FileFeed(
                FILE.isEmpty()
                        ? Launcher.run("generate", "--items=120", "--cluster-size=8", "--observed=0.5", "--noise=0.01")
                        : Files.readString(Path.of(FILE)));
        Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "kills");
        server = new Server(folder.resolve("data"), Map.of());
        KafkaSettings kafka = new KafkaSettings(server.bootstrapServers(), KafkaSettings.DEFAULT_PREFIX);
        try (Server unusedServer = server;
                CpuHogs unusedHogs = new CpuHogs(HOGS);
                Feed ownFeed = new Feed(script, kafka);
                Audit ownAudit = new Audit(script, kafka)) {
            feed = ownFeed;
            audit = ownAudit;
            run();
        } catch (Exception | AssertionError e) {
            throw new AssertionError(
                    "After %d kills with seed %d: %s%nThe data directory and the log are kept in %s"
                            .formatted(killed, SEED, e.getMessage(), folder),
                    e);
        }
        Utils.delete(folder.toFile());
    }

    private void run() throws Exception {
        int checked = 0;
        while (killed < KILLS) {
            // The first three always cover the very first start, a backlog, and the recovery from it.
            if (killed < 3 ? killed != 1 : random.nextBoolean()) {
                server.process().start();
                // Early moments are favoured: the broker recovers first, and the rest is mostly a wait for the groups.
                killAt(Math.pow(random.nextDouble(), 1.5), startUp, "start-up");
                continue;
            }
            recover();
            if (killed - checked >= KILLS_PER_CHECKPOINT) {
                checkpoint();
                checked = killed;
            }
            if (backlog == null || checked == killed) {
                long began = System.nanoTime();
                sendBacklog();
                awaitPublished();
                backlog = Duration.ofNanos(System.nanoTime() - began);
            }
            sendBacklog();
            killAt(random.nextDouble(), backlog, "a backlog");
        }
        recover();
        acknowledged = feed.submit(file.next(1) + chapter(1));
        awaitPublished();
        checkpoint();
        assertThat(server.process().stop()).as("the status after SIGTERM").isZero();
    }

    private void killAt(double share, Duration span, String phase) throws InterruptedException {
        long millis = (long) (share * span.toMillis());
        Thread.sleep(millis);
        server.process().assertAlive();
        server.process().kill();
        System.out.printf("Kill %d of %d: %.1f s into %s%n", ++killed, KILLS, millis / 1e3, phase);
    }

    /** The one new chapter shows a platform that is ready and yet publishes nothing. */
    private void recover() {
        long began = System.nanoTime();
        server.process().start();
        server.awaitReady();
        startUp = Duration.ofNanos(System.nanoTime() - began);
        acknowledged = feed.submit(chapter(1));
        awaitPublished();
    }

    /** About every other kill falls in a backlog, and the file lasts for about all of them. */
    private void sendBacklog() {
        acknowledged = feed.submit(file.next((KILLS - killed) / 2 + 1) + chapter(PAIRS_OF_GROUPS));
        for (int i = 1; i < CHAPTERS; i++) {
            acknowledged = feed.submit(chapter(PAIRS_OF_GROUPS));
        }
    }

    private String chapter(int pairsOfGroups) {
        unpublished.add(script.nextItem());
        return script.next(pairsOfGroups);
    }

    private void awaitPublished() {
        Site.patiently()
                .alias("Kafka acknowledges the feed")
                .failFast(server.process()::assertAlive)
                .until(acknowledged::isDone);
        for (String item : unpublished) {
            Site.patiently()
                    .alias("serve, which was ready, publishes the acknowledged item " + item)
                    .failFast(server.process()::assertAlive)
                    .until(() -> audit.isEverywhere(item));
        }
        unpublished.clear();
    }

    private void checkpoint() throws IOException {
        audit.check();
        audit.check(file);
        audit.checkHttp(server.port());
        server.awaitReady();
        System.out.printf(
                "Checkpoint after %d kills: %,d generated votes and %,d of the file are published once%n",
                killed,
                script.evidence().size() * Script.GRAPHS.size(),
                file.sent().size());
    }
}
