package dev.coterie.cli.internal;

import dev.coterie.cli.internal.client.ExportCommand;
import dev.coterie.cli.internal.client.LoadCommand;
import dev.coterie.cli.internal.demo.DemoCommand;
import dev.coterie.cli.internal.offline.GenerateCommand;
import dev.coterie.cli.internal.offline.SolveCommand;
import dev.coterie.cli.internal.offline.VerifyCommand;
import dev.coterie.cli.internal.platform.ServeCommand;
import dev.coterie.cli.internal.repair.RepairCommand;
import dev.coterie.cli.internal.terminal.DurationConverter;
import dev.coterie.cli.internal.terminal.ExitStatus;
import dev.coterie.cli.internal.terminal.Logging;
import dev.coterie.cli.internal.terminal.Terminal;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code coterie} command. A subcommand takes the {@link Terminal} in its constructor and returns its status. */
@Command(
        name = "coterie",
        description = "Turns noisy, partial same/different observations into clusters, keeps them current,"
                + " and proves how close to optimal they are.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nTo start with:%n",
        footer = {
            "  coterie demo                             watch it work on generated data",
            "  coterie solve pairs.csv > clusters.csv   cluster a file of your own",
            "  coterie solve --help                     see a command's options"
        },
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:Done",
            "1:A failure at run time, or a proof that does not hold",
            "2:Bad usage or input",
            "3:--method paper found no valid clustering"
        })
public final class CoterieCommand implements Callable<Integer> {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private boolean verbose;

    private final CommandLine line;

    private CoterieCommand(Terminal terminal) {
        line = new CommandLine(this);
        line.addSubcommand(new DemoCommand(terminal));
        line.addSubcommand(new SolveCommand(terminal));
        line.addSubcommand(new VerifyCommand(terminal));
        line.addSubcommand(new ServeCommand(terminal));
        line.addSubcommand(new LoadCommand(terminal));
        line.addSubcommand(new ExportCommand(terminal));
        line.addSubcommand(new RepairCommand(terminal));
        line.addSubcommand(new GenerateCommand(terminal));
    }

    /** Runs one command line to its end and returns the exit status. */
    public static int run(Terminal terminal, String... args) {
        CoterieCommand command = new CoterieCommand(terminal);
        FailureReporter failures = new FailureReporter(terminal, () -> command.verbose);
        String version = Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
        command.line.getCommandSpec().version("coterie " + version);
        command.line
                .registerConverter(Duration.class, new DurationConverter())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setOut(new PrintWriter(new OutputStreamWriter(terminal.out(), StandardCharsets.UTF_8), true))
                .setErr(terminal.err())
                .setParameterExceptionHandler((e, unused) -> failures.usage(e))
                .setExecutionExceptionHandler((e, unused, parsed) -> failures.report(e));
        try {
            return command.line.execute(args);
        } catch (OutOfMemoryError e) {
            return failures.report(e);
        }
    }

    @Option(
            names = {"-v", "--verbose"},
            scope = ScopeType.INHERIT,
            description = "Log what happens, and show the stack trace of a failure.")
    void verbose(boolean on) {
        verbose = on;
        if (on) {
            Logging.verbose();
        }
    }

    @Override
    public Integer call() {
        line.usage(line.getErr());
        return ExitStatus.BAD_INPUT;
    }
}
