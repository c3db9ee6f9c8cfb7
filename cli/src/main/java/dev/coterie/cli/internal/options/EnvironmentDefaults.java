package dev.coterie.cli.internal.options;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lets {@code COTERIE_DATA_DIR} stand for {@code --data-dir}, and so on for every option. The flag wins. */
public final class EnvironmentDefaults implements IDefaultValueProvider {
    /** A line for the end of a command's help. */
    public static final String HELP =
            "%nEach option can also be set in the environment:" + " --bootstrap-server as COTERIE_BOOTSTRAP_SERVER.";

    private final Map<String, String> environment;

    public EnvironmentDefaults() {
        this(System.getenv());
    }

    EnvironmentDefaults(Map<String, String> environment) {
        this.environment = environment;
    }

    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        if (!(argument instanceof OptionSpec option) || option.usageHelp()) {
            return null;
        }
        String name = option.longestName().substring(2).replace('-', '_');
        String value = environment.get("COTERIE_" + name.toUpperCase(Locale.ROOT));
        // Kubernetes sets COTERIE_PORT=tcp://… in every pod beside a service named coterie.
        return value == null || value.isEmpty() || value.startsWith("tcp://") ? null : value;
    }
}
