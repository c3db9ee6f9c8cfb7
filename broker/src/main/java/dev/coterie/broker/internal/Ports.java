package dev.coterie.broker.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;

/** Finds and checks loopback ports. A broker must know its ports before it binds them, to advertise them. */
public final class Ports {
    private Ports() {}

    /** Distinct ports that were free a moment ago. */
    public static List<Integer> free(int count) {
        if (count == 0) {
            return new ArrayList<>();
        }
        try (ServerSocket held = new ServerSocket()) {
            held.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            List<Integer> ports = free(count - 1);
            ports.add(held.getLocalPort());
            return ports;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void requireFree(int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        } catch (IOException e) {
            throw new BrokerException(
                    "Kafka cannot listen on port " + port + " (" + e.getMessage() + "): choose another with"
                            + " --kafka-port, or use the broker that runs there with --bootstrap-server",
                    e);
        }
    }
}
