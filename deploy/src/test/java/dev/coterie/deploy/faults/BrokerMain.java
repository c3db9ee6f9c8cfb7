package dev.coterie.deploy.faults;

import dev.coterie.broker.internal.BrokerSettings;
import dev.coterie.broker.internal.EmbeddedBroker;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One broker of three: directory, port, node, and the controllers' ports. It ends with the test's JVM. */
public final class BrokerMain {
    private BrokerMain() {}

    public static void main(String[] args) throws IOException {
        List<Integer> controllers =
                Stream.of(args).skip(3).map(Integer::valueOf).toList();
        Map<String, String> eagerCleaner = Map.of("log.cleaner.backoff.ms", "1000");
        EmbeddedBroker.start(new BrokerSettings(
                Path.of(args[0]), Integer.parseInt(args[1]), Integer.parseInt(args[2]), controllers, eagerCleaner));
        System.out.println("serving");
        System.in.transferTo(OutputStream.nullOutputStream());
        Runtime.getRuntime().halt(0);
    }
}
