package dev.coterie.cli.internal.platform;

import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.cli.internal.options.EnvironmentDefaults;
import dev.coterie.cli.internal.options.KafkaOptions;
import dev.coterie.cli.internal.terminal.ExitStatus;
import dev.coterie.cli.internal.terminal.Interrupts;
import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code coterie serve}. */
@Command(
        name = "serve",
        header = "Run the platform.",
        description = "Runs the platform until Ctrl-C. With no --bootstrap-server it embeds a durable Kafka broker on"
                + " loopback. COTERIE_TOKEN and COTERIE_READ_TOKEN set the bearer tokens of the HTTP server.",
        footer = EnvironmentDefaults.HELP,
        abbreviateSynopsis = true,
        sortOptions = false,
        defaultValueProvider = EnvironmentDefaults.class)
public final class ServeCommand implements Callable<Integer> {
    private static final int MOST_PARTITIONS = 10_000;

    @Option(
            names = "--roles",
            split = ",",
            paramLabel = "ROLE",
            description = "Any of ingest, solver and api. Default: all three")
    Set<Role> roles = EnumSet.allOf(Role.class);

    @Option(
            names = "--data-dir",
            paramLabel = "D",
            description = "Where the embedded broker keeps everything. Default: ./coterie-data")
    @Nullable
    Path dataDirectory;

    @Option(names = "--port", paramLabel = "N", description = "For HTTP; 0 picks one. Default: ${DEFAULT-VALUE}")
    int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "H",
            description = "For HTTP. Beyond loopback it takes a token. Default: ${DEFAULT-VALUE}")
    String host = "127.0.0.1";

    @Option(names = "--allow-unauthenticated", description = "Listen beyond loopback without a token.")
    boolean allowUnauthenticated;

    @Option(
            names = "--allowed-hosts",
            split = ",",
            paramLabel = "H",
            description = "Further names by which browsers may reach the server.")
    Set<String> allowedHosts = new HashSet<>();

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "For the embedded broker; 0 picks one. Default: ${DEFAULT-VALUE}")
    int kafkaPort = KafkaOptions.LOCAL_PORT;

    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Of new topics, and so the most instances of a role that have work. It cannot be changed"
                    + " later. Default: " + TopicLayout.DEFAULT_PARTITIONS)
    @Nullable
    Integer partitions;

    @Option(
            names = "--replication-factor",
            paramLabel = "N",
            description = "Of new topics. Default: the number of brokers, up to 3")
    @Nullable
    Integer replicationFactor;

    @Mixin
    RoleOptions roleOptions = new RoleOptions();

    private final Terminal terminal;

    public ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        PlatformSettings settings;
        try {
            settings = settings();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
        try (Interrupts interrupts = new Interrupts();
                Platform platform = Platform.start(settings)) {
            if (platform.awaitReady(interrupts::requested)) {
                String data = kafka.namesBroker() ? "" : ", data in " + settings.dataDirectory();
                terminal.note("Coterie is ready at " + platform.url() + " (Kafka at "
                        + platform.kafka().bootstrapServers() + data + ")");
            }
            platform.watch(interrupts::requested);
        }
        return ExitStatus.DONE;
    }

    private PlatformSettings settings() {
        checkRange("--kafka-port", kafkaPort, 0, 65_535);
        checkRange("--partitions", partitions, 1, MOST_PARTITIONS);
        checkRange("--replication-factor", replicationFactor, 1, kafka.namesBroker() ? Short.MAX_VALUE : 1);
        if (roles.isEmpty()) {
            throw new IllegalArgumentException("--roles is empty: give any of ingest, solver and api");
        }
        HttpSettings http = new HttpSettings(
                host,
                port,
                System.getenv("COTERIE_TOKEN"),
                System.getenv("COTERIE_READ_TOKEN"),
                allowUnauthenticated,
                allowedHosts);
        return new PlatformSettings(
                roles,
                kafka.settings(),
                kafka.namesBroker() ? null : kafkaPort,
                dataDirectory != null || kafka.namesBroker() ? dataDirectory : DataDirectory.DEFAULT,
                partitions,
                replicationFactor,
                http,
                roleOptions.ingest(roles.size()),
                roleOptions.worker(roles.size()),
                roleOptions.api());
    }

    private static void checkRange(String option, @Nullable Integer value, int least, int most) {
        if (value != null && (value < least || value > most)) {
            throw new IllegalArgumentException(option + " is " + value + ": give " + least + " to " + most);
        }
    }
}
