package dev.coterie.broker.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One node, both broker and controller, of a cluster on loopback.
 *
 * @param port where clients connect, on the listener named {@code CLIENT}
 * @param node this node's id, which is also its place in {@code controllerPorts}
 * @param controllerPorts of every node in the cluster
 * @param overrides Kafka broker properties that replace those chosen here, for example to secure {@code CLIENT}
 */
public record BrokerSettings(
        Path directory, int port, int node, List<Integer> controllerPorts, Map<String, String> overrides) {
    static final String HOST = "127.0.0.1";
    static final String CONTROLLER = "CONTROLLER";

    private static final String FLUSH_INTERVAL = "log.flush.interval.messages";

    public BrokerSettings {
        controllerPorts = List.copyOf(controllerPorts);
        overrides = Map.copyOf(overrides);
    }

    /** A cluster of one. Port 0 picks a free port. */
    public static BrokerSettings single(Path directory, int port) {
        List<Integer> free = Ports.free(2);
        return new BrokerSettings(directory, port == 0 ? free.get(0) : port, 0, List.of(free.get(1)), Map.of());
    }

    public BrokerSettings with(String property, String value) {
        Map<String, String> changed = new HashMap<>(overrides);
        changed.put(property, value);
        return new BrokerSettings(directory, port, node, controllerPorts, changed);
    }

    /** For data that is thrown away anyway. It then survives a killed process, but not a power cut. */
    public BrokerSettings withoutFsync() {
        return with(FLUSH_INTERVAL, Long.toString(Long.MAX_VALUE));
    }

    public String bootstrapServers() {
        return HOST + ":" + port;
    }

    int controllerPort() {
        return controllerPorts.get(node);
    }

    Map<String, String> properties() {
        int nodes = controllerPorts.size();
        String replicas = Integer.toString(Math.min(3, nodes));
        String inSync = nodes >= 3 ? "2" : "1";
        String client = "CLIENT://" + bootstrapServers();
        Map<String, String> properties = new HashMap<>();
        properties.put("process.roles", "broker,controller");
        properties.put("node.id", Integer.toString(node));
        properties.put(
                "controller.quorum.voters",
                IntStream.range(0, nodes)
                        .mapToObj(id -> id + "@" + HOST + ":" + controllerPorts.get(id))
                        .collect(Collectors.joining(",")));
        properties.put("listeners", client + "," + CONTROLLER + "://" + HOST + ":" + controllerPort());
        properties.put("advertised.listeners", client);
        properties.put("listener.security.protocol.map", "CLIENT:PLAINTEXT," + CONTROLLER + ":PLAINTEXT");
        properties.put("inter.broker.listener.name", "CLIENT");
        properties.put("controller.listener.names", CONTROLLER);
        properties.put("log.dirs", directory.toAbsolutePath().toString());
        properties.put("auto.create.topics.enable", "false");

        properties.put("default.replication.factor", replicas);
        properties.put("offsets.topic.replication.factor", replicas);
        properties.put("transaction.state.log.replication.factor", replicas);
        properties.put("transaction.state.log.min.isr", inSync);
        properties.put("share.coordinator.state.topic.replication.factor", replicas);
        properties.put("share.coordinator.state.topic.min.isr", inSync);
        if (nodes == 1) {
            // Kafka trusts replicas instead of the disk. With no replica, a write is synced before it is acknowledged.
            properties.put(FLUSH_INTERVAL, "1");
        }

        // After a long stop, the roles resume from their offsets, and read what waits before retention removes it.
        properties.put("offsets.retention.minutes", Integer.toString(Integer.MAX_VALUE));
        properties.put("log.initial.task.delay.ms", "300000");

        // Sized for one machine, a quick start and short transactions.
        properties.put("offsets.topic.num.partitions", "2");
        properties.put("transaction.state.log.num.partitions", "2");
        properties.put("group.initial.rebalance.delay.ms", "0");
        properties.put("group.coordinator.append.linger.ms", "0");
        properties.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        properties.put("add.partitions.to.txn.retry.backoff.ms", "3");
        properties.put("broker.heartbeat.interval.ms", "500");
        properties.put("num.network.threads", "2");
        properties.put("num.io.threads", "4");
        properties.put("socket.send.buffer.bytes", "-1");
        properties.put("socket.receive.buffer.bytes", "-1");
        properties.put("log.cleaner.dedupe.buffer.size", Integer.toString(32 << 20));
        properties.put("metric.reporters", "");
        properties.putAll(overrides);
        return properties;
    }

    /** Leaves out the overrides, which may hold passwords. */
    @Override
    public String toString() {
        return "node " + node + " at " + bootstrapServers() + " in " + directory;
    }
}
