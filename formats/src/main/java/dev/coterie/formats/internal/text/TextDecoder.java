package dev.coterie.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into text. A byte-order mark decides the encoding; failing that, the user; failing that, the pattern of
 * zero bytes that UTF-16 has. Otherwise the text is ASCII for as long as it can be, and the bytes that follow the first
 * exception decide between UTF-8 and a code page.
 *
 * <p>Bytes that do not decode become {@link #DAMAGE}. They are an error only in a cell that is used.
 */
public final class TextDecoder extends Reader {
    /** Half a surrogate pair, which no decoder yields otherwise and no id may hold. */
    static final char DAMAGE = '\uDC80';

    private static final int WINDOW_BYTES = 1 << 16;
    private static final int HEAD_BYTES = 512;
    private static final List<String> MARKED = List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8");

    /** A first line like this is neither UTF-16 nor binary, however many control characters the ids below it have. */
    private static final Pattern PLAIN_HEADER = Pattern.compile("[ -~&&[^,]]+,[ -~]+\\r?\\n");

    private final BufferedInputStream bytes;
    private final byte[] ascii = new byte[1 << 13];
    private final @Nullable Charset codePage;
    private final ReadingNotes notes;
    private @Nullable Reader decided;

    private TextDecoder(BufferedInputStream bytes, @Nullable Charset codePage, ReadingNotes notes) {
        this.bytes = bytes;
        this.codePage = codePage;
        this.notes = notes;
    }

    /** Opens a source in the given encoding, or in the one that it shows. */
    public static BufferedReader open(InputSource source, @Nullable Charset encoding, ReadingNotes notes)
            throws IOException {
        return open(source, encoding, null, notes);
    }

    /** Opens a source in the encoding that it shows, and in the given code page if that is none of Unicode's. */
    public static BufferedReader openPreferringUnicode(
            InputSource source, @Nullable Charset codePage, ReadingNotes notes) throws IOException {
        return open(source, null, codePage, notes);
    }

    private static BufferedReader open(
            InputSource source, @Nullable Charset encoding, @Nullable Charset codePage, ReadingNotes notes)
            throws IOException {
        InputStream stored = source.open();
        try {
            TextDecoder decoder = new TextDecoder(ContainerFormats.unpack(stored, notes), codePage, notes);
            decoder.readHead(encoding);
            return new BufferedReader(decoder);
        } catch (IOException | RuntimeException e) {
            stored.close();
            throw e;
        }
    }

    /** Whether the text came from bytes that did not decode. */
    public static boolean isDamaged(String text) {
        return text.indexOf(DAMAGE) >= 0 && text.codePoints().anyMatch(point -> point == DAMAGE);
    }

    /** What to tell the user about a damaged text. */
    public static String explainDamage(String text) {
        return MessageText.quoted(text) + " has bytes that are not text in the file's encoding. Name the encoding with"
                + " --encoding, such as windows-1252 (Western), windows-1250 (Central European), windows-1251"
                + " (Cyrillic), gbk or shift_jis, or save the file as UTF-8";
    }

    @Override
    public int read(char[] text, int offset, int length) throws IOException {
        if (decided != null) {
            return decided.read(text, offset, length);
        }
        bytes.mark(ascii.length);
        int count = bytes.read(ascii, 0, Math.min(length, ascii.length));
        int plain = 0;
        while (plain < count && ascii[plain] >= 0) {
            text[offset + plain] = (char) ascii[plain];
            plain++;
        }
        if (plain >= count) {
            return count;
        }
        // Judge from the start of this block, so that the first exception is seen in its word.
        bytes.reset();
        decide(CodePages.choose(ContainerFormats.head(bytes, WINDOW_BYTES), codePage, notes));
        return read(text, offset, length);
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }

    private void readHead(@Nullable Charset encoding) throws IOException {
        String head = ContainerFormats.head(bytes, HEAD_BYTES);
        for (String name : MARKED) {
            Charset charset = Charset.forName(name);
            String mark = new String("\uFEFF".getBytes(charset), StandardCharsets.ISO_8859_1);
            if (head.startsWith(mark)) {
                bytes.skipNBytes(mark.length());
                decide(charset);
                return;
            }
        }
        if (encoding == null && PLAIN_HEADER.matcher(head).lookingAt()) {
            return;
        }
        int evenZeros = zeros(head, 0);
        int oddZeros = zeros(head, 1);
        boolean wide = Math.max(evenZeros, oddZeros) > Math.max(4 * Math.min(evenZeros, oddZeros), head.length() / 20);
        if (encoding != null && !encoding.equals(StandardCharsets.UTF_16)) {
            decide(encoding);
        } else if (wide || encoding != null) {
            decide(oddZeros > evenZeros ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        } else if (head.chars()
                        .filter(c -> c < ' ' && !Character.isWhitespace(c))
                        .count()
                > 8 + head.length() / 20) {
            throw notes.refusal("this is not a text file. Give CSV, JSON Lines or a JSON array, or name --encoding");
        }
    }

    private static int zeros(String head, int parity) {
        return (int) IntStream.range(0, head.length())
                .filter(i -> i % 2 == parity && head.charAt(i) == 0)
                .count();
    }

    private void decide(Charset charset) {
        if (!charset.equals(UTF_8)) {
            notes.fact(charset.name());
        }
        decided = new InputStreamReader(
                bytes,
                charset.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(String.valueOf(DAMAGE)));
    }
}
