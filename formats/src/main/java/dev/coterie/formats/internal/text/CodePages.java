package dev.coterie.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells UTF-8 from a code page. No file says which code page it is in, so only the commonest, windows-1252, is ever
 * assumed: aloud, and only where it gives accents here and there in Latin words. Other scripts come out as runs of
 * accents, or as symbols inside words, and are left for the user to name.
 */
final class CodePages {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern EXCEPTIONS = Pattern.compile("[^\\x00-\\x7F]+");
    private static final Pattern PLAUSIBLE = Pattern.compile("[\\p{L}‘’“”–—…«»´·°®™©€£\\u00A0]{1,3}");
    private static final Pattern WORD = Pattern.compile("[A-Za-z]{0,20}[^\\x00-\\x7F][^\\s,;|\"]{0,20}");

    private CodePages() {}

    /** The window holds bytes, one to a character, of which some are not ASCII. */
    static Charset choose(String window, @Nullable Charset codePage, ReadingNotes notes) {
        byte[] bytes = window.getBytes(StandardCharsets.ISO_8859_1);
        String unicode = new String(bytes, UTF_8);
        long broken = unicode.chars().filter(c -> c == '\uFFFD').count();
        long sound = unicode.chars().filter(c -> c >= 0x80).count() - broken;
        // U+FFFD may also have been in the file, soundly encoded.
        if (sound >= broken || window.contains("\u00ef\u00bf\u00bd")) {
            return UTF_8;
        } else if (codePage != null) {
            return codePage;
        }
        String western = new String(bytes, WESTERN);
        Matcher example = WORD.matcher(western);
        if (sound * 20 > broken || !looksWestern(western) || !example.find()) {
            return UTF_8;
        }
        notes.warn("the file is not UTF-8, and was read as windows-1252. If " + MessageText.quoted(example.group())
                + " is misspelled, name the right code page with --encoding");
        return WESTERN;
    }

    private static boolean looksWestern(String text) {
        int runs = 0;
        int odd = 0;
        for (Matcher run = EXCEPTIONS.matcher(text); run.find(); runs++) {
            boolean inWord = isLatinLetter(text, run.start() - 1) || isLatinLetter(text, run.end());
            boolean plausible = inWord
                    ? PLAUSIBLE.matcher(run.group()).matches()
                    : run.end() - run.start() == 1 && text.charAt(run.start()) != '\uFFFD';
            odd += plausible ? 0 : 1;
        }
        return odd * 10 <= runs;
    }

    private static boolean isLatinLetter(String text, int index) {
        return index >= 0 && index < text.length() && Character.isLetter(text.charAt(index));
    }
}
