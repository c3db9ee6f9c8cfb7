package dev.coterie.formats.internal;

import dev.coterie.formats.internal.json.JsonReader;
import dev.coterie.formats.internal.pairs.TableReader;
import dev.coterie.formats.internal.tally.FileTally;
import dev.coterie.formats.internal.text.InputSource;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.formats.internal.text.TextDecoder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The one reader behind {@code solve}, {@code verify}, {@code load} and uploads. It goes by contents, never by name. */
public final class EvidenceReader {
    private EvidenceReader() {}

    /**
     * Reads and checks the whole source, in one pass.
     *
     * @throws BadInputException if the source is missing, or something in it is wrong or unclear
     * @throws UncheckedIOException if the device or the connection fails
     */
    public static FileEvidence read(InputSource source, ReadOptions options) {
        ReadingNotes notes = new ReadingNotes(source.name(), options.skipBadRows());
        FileTally tally = new FileTally(options.graph(), options.limit(), notes);
        try (BufferedReader text = TextDecoder.open(source, options.encoding(), notes)) {
            JsonReader.Form form =
                    options.table().dialect().delimiter() == null ? JsonReader.detect(text) : JsonReader.Form.NONE;
            if (form == JsonReader.Form.NONE) {
                TableReader.read(text, options.table(), tally, notes);
            } else if (options.table().changesMeaning()) {
                throw notes.refusal("this is JSON, whose fields say what they mean. Leave out --columns, --value,"
                        + " --threshold, --missing and --layout");
            } else {
                new JsonReader(tally, notes).read(text, form);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        notes.finish();
        return new FileEvidence(tally.finish(), notes);
    }
}
