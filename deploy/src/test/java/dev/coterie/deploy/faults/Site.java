package dev.coterie.deploy.faults;

import static dev.coterie.testkit.internal.TestKafka.eventually;

import dev.coterie.broker.internal.Ports;
import dev.coterie.deploy.Child;
import dev.coterie.deploy.Http;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.common.GroupState;
import org.awaitility.core.ConditionFactory;

/** Three brokers and two instances of each role, as nine processes on loopback. */
final class Site implements AutoCloseable {
    enum Role {
        INGEST("ingest", "ingest"),
        SOLVER("solver", "solver"),
        API("api", "publisher");

        final String flag;
        /** The role's consumer group, which also starts its transactional ids. */
        final String group;

        Role(String flag, String group) {
            this.flag = flag;
            this.group = KafkaSettings.DEFAULT_PREFIX + group;
        }
    }

    record Instance(Role role, int port, Path state, Child process) {}

    final List<Child> brokers = new ArrayList<>();
    final List<Instance> instances = new ArrayList<>();
    final KafkaSettings kafka;
    final Admin admin;

    private final Thread cleanUp = new Thread(this::killAll);

    Site(Path folder) {
        List<String> ports = Ports.free(12).stream().map(String::valueOf).toList();
        for (int node = 0; node < 3; node++) {
            brokers.add(Child.java(
                    folder.resolve("broker-" + node + ".log"),
                    Map.of(),
                    BrokerMain.class,
                    folder.resolve("broker-" + node).toString(),
                    ports.get(node),
                    "" + node,
                    ports.get(3),
                    ports.get(4),
                    ports.get(5)));
        }
        String servers =
                ports.stream().limit(3).map(port -> "127.0.0.1:" + port).collect(Collectors.joining(","));
        kafka = new KafkaSettings(servers, KafkaSettings.DEFAULT_PREFIX);
        admin = kafka.admin();
        for (Role role : Role.values()) {
            for (int copy = 0; copy < 2; copy++) {
                String port = ports.get(6 + instances.size());
                Path state = folder.resolve(role.flag + "-" + copy);
                Child process = Child.coterie(
                        Path.of(state + ".log"),
                        Map.of(),
                        "serve",
                        "--roles=" + role.flag,
                        "--port=" + port,
                        "--bootstrap-server=" + servers,
                        "--replication-factor=3",
                        "--data-dir=" + state);
                instances.add(new Instance(role, Integer.parseInt(port), state, process));
            }
        }
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    /** Nine JVMs on a small machine can take their time. */
    static ConditionFactory patiently() {
        return eventually().pollInterval(Duration.ofMillis(200)).atMost(Duration.ofMinutes(4));
    }

    List<Instance> of(Role role) {
        return instances.stream().filter(instance -> instance.role() == role).toList();
    }

    /** Starts whatever is not running, and waits until both instances of each role have their share. */
    void heal() {
        List<Child> down = brokers.stream().filter(broker -> !broker.alive()).toList();
        List<Long> before = down.stream().map(Site::starts).toList();
        down.forEach(Child::start);
        for (int i = 0; i < down.size(); i++) {
            Child broker = down.get(i);
            long starts = before.get(i);
            patiently().failFast(broker::assertAlive).until(() -> starts(broker) > starts);
        }
        instances.stream()
                .map(Instance::process)
                .filter(process -> !process.alive())
                .forEach(Child::start);
        patiently().alias("every instance ready").until(() -> {
            instances.forEach(instance -> supervise(instance.process()));
            return instances.stream()
                    .allMatch(instance ->
                            Http.get(instance.port(), "/health/ready").ok());
        });
        for (Role role : Role.values()) {
            awaitMembers(role, 2);
        }
    }

    /** A role gives Kafka only seconds to answer at its start, and counts on a supervisor to try again. */
    private static void supervise(Child process) {
        if (!process.alive()
                && process.output().strip().endsWith("check --bootstrap-server and the security settings")) {
            process.start();
        } else {
            process.assertAlive();
        }
    }

    void awaitMembers(Role role, int members) {
        patiently()
                .ignoreExceptions()
                .alias(members + " members in " + role.group)
                .until(() -> {
                    ConsumerGroupDescription group = admin.describeConsumerGroups(List.of(role.group))
                            .all()
                            .get()
                            .get(role.group);
                    return group.groupState() == GroupState.STABLE
                            && group.members().size() == members;
                });
    }

    void killAll() {
        Stream.concat(instances.stream().map(Instance::process), brokers.stream())
                .forEach(Child::kill);
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        killAll();
        Runtime.getRuntime().removeShutdownHook(cleanUp);
    }

    private static long starts(Child broker) {
        return broker.output().lines().filter("serving"::equals).count();
    }
}
