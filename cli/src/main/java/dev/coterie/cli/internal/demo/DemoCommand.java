package dev.coterie.cli.internal.demo;

import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.cli.internal.client.ObservationFeed;
import dev.coterie.cli.internal.options.KafkaOptions;
import dev.coterie.cli.internal.platform.Platform;
import dev.coterie.cli.internal.platform.PlatformSettings;
import dev.coterie.cli.internal.terminal.ExitStatus;
import dev.coterie.cli.internal.terminal.Interrupts;
import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.formats.internal.text.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs every role on a throwaway broker, and feeds it the {@link DemoScript}. */
@Command(
        name = "demo",
        header = "Watch Coterie work on generated data, in the terminal and in a browser.",
        description = "Starts an embedded Kafka broker and all three roles, prints the console's address, and sends a"
                + " generated feed. It runs until Ctrl-C, and leaves nothing behind.",
        sortOptions = false)
public final class DemoCommand implements Callable<Integer> {
    private static final int USUAL_HTTP_PORT = 8080;

    @Option(names = "--port", paramLabel = "N", description = "For the console. Default: 8080, or else a free one.")
    @Nullable
    Integer port;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "For the broker. Default: 9092, or else a free one.")
    @Nullable
    Integer kafkaPort;

    @Option(names = "--pace", paramLabel = "T", description = "The pause between the story's steps. Default: 1.5s.")
    Duration pace = Duration.ofMillis(1500);

    private final Terminal terminal;

    public DemoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        PlatformSettings settings = PlatformSettings.embedded(
                null,
                choosePort("--kafka-port", kafkaPort, KafkaOptions.LOCAL_PORT),
                HttpSettings.loopback(choosePort("--port", port, USUAL_HTTP_PORT)));
        terminal.note("Starting Kafka and the three roles.");
        try (Interrupts interrupts = new Interrupts();
                Platform platform = Platform.start(settings);
                ObservationFeed feed = new ObservationFeed(platform.kafka(), platform.layout())) {
            try {
                if (platform.awaitReady(interrupts::requested)) {
                    new DemoScript(new DemoClient(platform, feed, interrupts, terminal.writer(), pace)).tell();
                }
            } catch (CancellationException stopped) {
                // Ctrl-C is how the demo ends.
            }
            terminal.note("Stopping, and removing the demo's data.");
        }
        return ExitStatus.DONE;
    }

    private static int choosePort(String flag, @Nullable Integer given, int usual) {
        if (given == null) {
            try (ServerSocket probe = new ServerSocket(usual, 1, InetAddress.getLoopbackAddress())) {
                return probe.getLocalPort();
            } catch (IOException taken) {
                return 0;
            }
        } else if (given < 0 || given > 65_535) {
            throw new BadInputException(flag + " is " + given + ": give 0 to 65535");
        }
        return given;
    }
}
