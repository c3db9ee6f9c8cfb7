package dev.coterie.cli.internal.repair;

import dev.coterie.broker.internal.BrokerSettings;
import dev.coterie.broker.internal.EmbeddedBroker;
import dev.coterie.cli.internal.options.EnvironmentDefaults;
import dev.coterie.cli.internal.options.KafkaOptions;
import dev.coterie.cli.internal.platform.DataDirectory;
import dev.coterie.cli.internal.terminal.ExitStatus;
import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.TopicAdmin;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code coterie repair}. */
@Command(
        name = "repair",
        header = "Find lost topics and hung transactions, and mend them.",
        description = "Says what is wrong with the topics and what it would do. With --apply it does so, and exits"
                + " with 1 if something cannot be rebuilt. Stop every role before rebuilding a topic.",
        footer = EnvironmentDefaults.HELP,
        abbreviateSynopsis = true,
        sortOptions = false,
        defaultValueProvider = EnvironmentDefaults.class)
public final class RepairCommand implements Callable<Integer> {
    @Option(names = "--apply", description = "Make the repairs.")
    boolean apply;

    @Option(
            names = "--data-dir",
            paramLabel = "D",
            description =
                    "That of a stopped 'serve' with an embedded broker. Default: ./coterie-data, if it is not in use")
    @Nullable
    Path dataDirectory;

    @Mixin
    KafkaOptions connection = new KafkaOptions();

    private final Terminal terminal;

    public RepairCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        KafkaSettings kafka = connection.settings();
        Path chosen = Objects.requireNonNullElse(dataDirectory, DataDirectory.DEFAULT);
        if (connection.namesBroker() || (dataDirectory == null && !DataDirectory.hasStoppedBroker(chosen))) {
            return repair(kafka);
        } else if (!DataDirectory.hasBroker(chosen)) {
            throw new BadInputException(
                    chosen.toString(), "holds no broker's data. Give the --data-dir of 'serve', or --bootstrap-server");
        }
        try (DataDirectory data = DataDirectory.open(chosen);
                EmbeddedBroker broker = EmbeddedBroker.start(BrokerSettings.single(data.kafka(), 0))) {
            return repair(new KafkaSettings(broker.bootstrapServers(), kafka.prefix(), kafka.clientProperties()));
        }
    }

    private int repair(KafkaSettings kafka) {
        PrintWriter out = new PrintWriter(terminal.writer(), true);
        try (Admin admin = kafka.admin()) {
            KafkaCalls.countBrokers(admin);
            TopicAdmin topics = new TopicAdmin(admin, kafka);
            if (topics.describe().isEmpty()) {
                throw KafkaCalls.noTopics(kafka);
            }
            boolean whole = new Repair(topics, apply, line -> out.println(MessageText.plain(line))).run();
            return whole || !apply ? ExitStatus.DONE : ExitStatus.FAILURE;
        } catch (KafkaException e) {
            throw KafkaCalls.explain(kafka, e);
        }
    }
}
