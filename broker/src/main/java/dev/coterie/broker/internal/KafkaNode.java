package dev.coterie.broker.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.Server;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.network.ListenerName;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.KRaftMetadataCache;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.ServerSocketFactory;
import org.apache.kafka.server.common.KRaftVersion;
import org.slf4j.LoggerFactory;

/**
 * A controller and a broker. It stands in for {@link KafkaRaftServer} to mend one fault of Kafka 4.4 (KAFKA-20734).
 *
 * <p>Kafka's metadata cache gives the same answer for a partition that has no leader and for one that was deleted. The
 * transaction coordinator then ends a transaction without writing its marker there, and readers of committed records
 * stop at it for ever. A single node has no leaders for a moment whenever it starts, stops or is fenced.
 */
final class KafkaNode implements Server {
    private final ControllerServer controller;
    private final BrokerServer broker;

    KafkaNode(KafkaConfig config, String clusterId) {
        var directories = KafkaRaftServer.initializeLogDirs(config, LoggerFactory.getLogger(KafkaRaftServer.class), "");
        SharedServer shared = new SharedServer(
                config,
                directories._1(),
                Time.SYSTEM,
                Server.initializeMetrics(config, Time.SYSTEM, clusterId),
                CompletableFuture.completedFuture(
                        QuorumConfig.parseVoterConnections(config.quorumConfig().voters())),
                List.of(),
                new StandardFaultHandlerFactory(),
                ServerSocketFactory.INSTANCE);
        controller = new ControllerServer(shared, KafkaRaftServer.configSchema(), directories._2());
        broker = new BrokerServer(shared) {
            @Override
            public void metadataCache_$eq(KRaftMetadataCache replaced) {
                super.metadataCache_$eq(new LeaderlessAwareCache(config.nodeId()));
            }
        };
    }

    @Override
    public void startup() {
        controller.startup();
        broker.startup();
    }

    @Override
    public void shutdown() {
        broker.shutdown();
        controller.shutdown();
    }

    @Override
    public void awaitShutdown() {
        broker.awaitShutdown();
        controller.awaitShutdown();
    }

    /** Answers {@link Node#noNode} for a partition without a leader, which makes the coordinator wait for one. */
    private static final class LeaderlessAwareCache extends KRaftMetadataCache {
        LeaderlessAwareCache(int node) {
            // The voters are listed in the configuration, which is version 0 of the quorum's protocol.
            super(node, () -> KRaftVersion.KRAFT_VERSION_0);
        }

        @Override
        public Optional<Node> getPartitionLeaderEndpoint(String topic, int partition, ListenerName listener) {
            return super.getPartitionLeaderEndpoint(topic, partition, listener)
                    .or(() -> getLeaderAndIsr(topic, partition).map(exists -> Node.noNode()));
        }
    }
}
