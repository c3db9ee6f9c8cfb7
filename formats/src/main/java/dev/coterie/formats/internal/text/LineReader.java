package dev.coterie.formats.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts text into lines of bounded length, whatever their endings, and can show the next ones ahead of time. */
public final class LineReader {
    public static final int LONGEST = 1 << 20;

    /** DOS programs end a file with it. */
    private static final String CONTROL_Z = "\u001a";

    private final Reader text;
    private final ReadingNotes notes;
    private final Deque<Line> ahead = new ArrayDeque<>();
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder partial = new StringBuilder();
    private int position;
    private int limit;
    private long number;

    public LineReader(Reader text, ReadingNotes notes) {
        this.text = text;
        this.notes = notes;
    }

    /** Goes over lines that were read before. */
    public static LineReader replay(List<Line> lines, ReadingNotes notes) {
        LineReader replay = new LineReader(Reader.nullReader(), notes);
        replay.ahead.addAll(lines);
        return replay;
    }

    public @Nullable Line next() {
        return ahead.isEmpty() ? read() : ahead.poll();
    }

    /** The lines that {@link #next} will give, until the end or either limit is passed. */
    public List<Line> peek(int lines, int characters) {
        long held = ahead.stream().mapToLong(line -> line.text().length()).sum();
        for (Line line; ahead.size() < lines && held < characters && (line = read()) != null; ) {
            ahead.add(line);
            held += line.text().length();
        }
        return List.copyOf(ahead);
    }

    /** Whether the last {@link #peek} reached the end. */
    public boolean allSeen() {
        return !fill();
    }

    private @Nullable Line read() {
        partial.setLength(0);
        while (fill()) {
            int from = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            if (partial.length() + position - from > LONGEST) {
                throw notes.refusal(
                        number + 1,
                        "the line is longer than " + MessageText.count(LONGEST, "character")
                                + ". Put each row on a line of its own, and leave out long columns");
            }
            if (position < limit) {
                String line = partial.isEmpty()
                        ? new String(buffer, from, position - from)
                        : partial.append(buffer, from, position - from).toString();
                return new Line(++number, line, readEnding());
            }
            partial.append(buffer, from, position - from);
        }
        return partial.isEmpty() || CONTROL_Z.contentEquals(partial)
                ? null
                : new Line(++number, partial.toString(), "");
    }

    private String readEnding() {
        if (buffer[position++] == '\n') {
            return "\n";
        } else if (fill() && buffer[position] == '\n') {
            position++;
            return "\r\n";
        }
        return "\r";
    }

    private boolean fill() {
        try {
            while (position == limit) {
                position = 0;
                limit = text.read(buffer);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return limit > 0;
    }
}
