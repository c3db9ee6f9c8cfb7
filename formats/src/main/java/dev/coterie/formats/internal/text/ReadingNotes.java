package dev.coterie.formats.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the user is told about one reading: how the file was understood, what was left out, and why it is refused. */
public final class ReadingNotes {
    private final String file;
    private final boolean skipBadRows;
    private final List<String> facts = new ArrayList<>();
    private final Map<String, Long> skipped = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private long rows;
    private @Nullable String firstBadRow;

    public ReadingNotes(String file, boolean skipBadRows) {
        this.file = file;
        this.skipBadRows = skipBadRows;
    }

    /** A phrase for the line that says how the file was read. */
    public void fact(String phrase) {
        facts.add(phrase);
    }

    public void warn(String warning) {
        warnings.add(MessageText.plain(file + ": " + warning));
    }

    /** Counts a row that was understood. */
    public void row() {
        rows++;
    }

    /** Counts something that is left out by rule, such as a "self pair". */
    public void skip(String noun) {
        skipped.merge(noun, 1L, Long::sum);
    }

    /** Stops the reading, unless bad rows are to be skipped. */
    public void badRow(long line, @Nullable String problem) {
        if (!skipBadRows) {
            throw refusal(line, String.valueOf(problem));
        }
        skip("bad row");
        if (firstBadRow == null) {
            firstBadRow = "line " + line + ": " + problem;
            warn("bad rows were skipped. The first is on " + firstBadRow);
        }
    }

    /** Ends the reading. Skipping every row would turn a misunderstanding into an empty result. */
    public void finish() {
        if (rows == 0 && firstBadRow != null) {
            throw refusal("every row is bad. The first is on " + firstBadRow);
        } else if (rows == 0) {
            warn("there are no rows of data");
        }
    }

    public BadInputException refusal(String problem) {
        return new BadInputException(file, problem);
    }

    public BadInputException refusal(long line, String problem) {
        return new BadInputException(file, line, problem);
    }

    /** The whole line, given a phrase on the graph that came of the rows. */
    public String describe(String graph) {
        String leftOut = skipped.entrySet().stream()
                .map(kind -> MessageText.count(kind.getValue(), kind.getKey()))
                .collect(Collectors.joining(", "));
        return MessageText.plain("Read " + file + ": " + String.join("; ", facts) + "; "
                + MessageText.count(rows, "row") + ", " + graph + (leftOut.isEmpty() ? "" : "; skipped " + leftOut));
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
