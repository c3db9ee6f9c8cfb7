package dev.coterie.deploy.compatibility;

import dev.coterie.deploy.Launcher;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Commands, flags and metrics as lines of text, so that a later build must have every line of an earlier one. */
final class Names {
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]*)  +[A-Z]");
    /** Only in the first column of the help: descriptions mention flags too. */
    private static final Pattern FLAG =
            Pattern.compile("(?m)^(?:  (-\\w), | {6})--(\\[no-])?([a-z][a-z0-9-]*)(=\\S*)?");

    private static final Pattern CHOICES = Pattern.compile("=([a-z-]+(?:\\|[a-z-]+)+)");
    private static final Pattern METRIC_TYPE = Pattern.compile("(?m)^# TYPE (coterie_\\w+ \\w+)$");
    private static final Pattern SAMPLE = Pattern.compile("(?m)^(coterie_\\w+)(.*)$");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"(?:[^\"\\\\]|\\\\.)*\"");

    private Names() {}

    static List<String> missing(Collection<String> released, Set<String> current) {
        return released.stream()
                .filter(name -> !current.contains(name))
                .map(name -> name + " is gone")
                .toList();
    }

    /** What the launcher's help shows. */
    static SortedSet<String> ofCommands() {
        String help = Launcher.run("--help");
        SortedSet<String> names = ofFlags("coterie", help);
        COMMAND.matcher(help)
                .results()
                .map(command -> command.group(1))
                .forEach(command -> names.addAll(ofFlags("coterie " + command, Launcher.run(command, "--help"))));
        return names;
    }

    /** The command, and each of its flags: with {@code =} if it takes a value, and with each choice that is listed. */
    static SortedSet<String> ofFlags(String command, String help) {
        SortedSet<String> names = new TreeSet<>(Set.of(command));
        FLAG.matcher(help).results().forEach(flag -> {
            String name = command + " --" + flag.group(3) + (flag.group(4) == null ? "" : "=");
            names.add(name);
            if (flag.group(1) != null) {
                names.add(command + " " + flag.group(1));
            }
            if (flag.group(2) != null) {
                names.add(command + " --no-" + flag.group(3));
            }
            Matcher choices = CHOICES.matcher(flag.group());
            if (choices.find()) {
                List.of(choices.group(1).split("\\|")).forEach(choice -> names.add(name + choice));
            }
        });
        return names;
    }

    /** Coterie's own metrics in a scrape: each one's type, its series, and the names of their labels. */
    static SortedSet<String> ofMetrics(String scrape) {
        SortedSet<String> names = new TreeSet<>();
        METRIC_TYPE.matcher(scrape).results().forEach(type -> names.add(type.group(1)));
        SAMPLE.matcher(scrape).results().forEach(sample -> {
            names.add(sample.group(1));
            LABEL.matcher(sample.group(2))
                    .results()
                    .forEach(label -> names.add(sample.group(1) + "{" + label.group(1) + "}"));
        });
        return names;
    }
}
