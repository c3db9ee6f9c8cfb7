package dev.coterie.deploy.faults;

import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.cli.internal.platform.Platform;
import dev.coterie.cli.internal.platform.PlatformSettings;
import dev.coterie.deploy.Child;
import dev.coterie.deploy.faults.Site.Role;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.testkit.internal.OutsideTool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/**
 * Real processes under a steady feed, hurt in turn. After each fault the {@link Audit} must hold, as it does for a
 * platform that was left in peace.
 *
 * <p>The short run combines faults. {@code -Dfaults.rounds=N} runs each on its own, N times. Logs stay under target.
 */
class FaultsIT {
    private static final int ROUNDS = Integer.getInteger("faults.rounds", 0);

    /** Enough new items for a version that takes the publisher several transactions. */
    private static final int BURST = 1500;

    private final Script script = new Script();
    private Site site;
    private Faults faults;
    private Feed feed;
    private Audit audit;
    /** When the fault began, not counting the search for the right moment. */
    private long struck;

    @Test
    void nothingIsLostDoubledOrRenamed() throws Throwable {
        OutsideTool.find("kcat");
        try (Site started = new Site(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "faults"))) {
            site = started;
            site.heal();
            faults = new Faults(site);
            try (Feed ownFeed = new Feed(script, site.kafka);
                    Audit ownAudit = new Audit(script, site.kafka)) {
                feed = ownFeed;
                audit = ownAudit;
                survive("no fault", () -> {});
                if (ROUNDS == 0) {
                    shortRun();
                }
                for (int round = 0; round < ROUNDS; round++) {
                    longRun();
                }
            }
            runUndisturbed();
        }
    }

    private void shortRun() throws Throwable {
        // Downstream first, so that each role still has input when its turn comes.
        survive("kill -9 of one of each role, inside a transaction", () -> {
            for (Role role : List.of(Role.API, Role.SOLVER, Role.INGEST)) {
                freezeInTransaction(role).kill();
            }
        });
        survive("a worker paused until evicted, then the loss of a broker", () -> {
            evictAndResume();
            faults.killBroker();
        });
        survive("compaction, then a full restart with wiped local state", () -> {
            faults.compact();
            struck = System.nanoTime();
            site.killAll();
            faults.wipeState();
            site.heal();
        });
    }

    private void longRun() throws Throwable {
        for (Role role : Role.values()) {
            survive("kill -9 of one " + role.flag, () -> faults.next(role).kill());
            survive("kill -9 of one " + role.flag + " inside a transaction", () -> {
                feed.burst(role == Role.API ? BURST : 1);
                freezeInTransaction(role).kill();
            });
        }
        survive("a worker paused until evicted, then resumed", this::evictAndResume);
        survive("loss of a broker", faults::killBroker);
        survive("full restart", () -> {
            site.killAll();
            site.heal();
        });
        survive("restart of all roles with wiped local state", () -> {
            faults.wipeState();
            site.heal();
        });
        survive("compaction, then a restart of all roles", () -> {
            faults.compact();
            struck = System.nanoTime();
            site.instances.forEach(instance -> instance.process().kill());
            site.heal();
        });
    }

    private Child freezeInTransaction(Role role) {
        Child frozen = faults.freezeInTransaction(role);
        struck = System.nanoTime() - Faults.CONFIRMATION.toNanos();
        return frozen;
    }

    /** The zombie wakes up in mid-publication, after its successor has published later versions. */
    private void evictAndResume() {
        Child zombie = freezeInTransaction(Role.SOLVER);
        site.awaitMembers(Role.SOLVER, 1);
        audit.awaitEverywhere(script.nextItem());
        zombie.resume();
    }

    /** Recovery ends when an observation made after the fault is published in every graph. */
    private void survive(String name, Executable fault) throws Throwable {
        String first = script.nextItem();
        feed.start();
        audit.awaitEverywhere(first);
        struck = System.nanoTime();
        fault.execute();
        audit.awaitEverywhere(script.nextItem());
        System.out.printf("Recovered in %5.1f s from %s%n", (System.nanoTime() - struck) / 1e9, name);
        site.heal();
        audit.awaitEverywhere(script.nextItem());
        feed.pause();
        audit.check();
        site.of(Role.API).forEach(instance -> audit.checkHttp(instance.port()));
        site.instances.forEach(instance -> instance.process().assertAlive());
    }

    private void runUndisturbed() throws Exception {
        site.instances.forEach(instance -> instance.process().kill());
        KafkaSettings calm = new KafkaSettings(site.kafka.bootstrapServers(), "calm.");
        var roles = EnumSet.allOf(dev.coterie.cli.internal.platform.Role.class);
        try (Platform platform = Platform.start(PlatformSettings.external(roles, calm, HttpSettings.loopback(0)));
                Feed once = new Feed(script, platform.kafka());
                Audit same = new Audit(script, calm)) {
            once.send(script.everything());
            same.check();
        }
    }
}
