package dev.coterie.formats.internal.value;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Verdicts and constraints as people type them, in any letter case, with or without hyphens and spaces. */
public final class VerdictParser {
    private static final int LONGEST = 16;
    private static final Pattern JOINERS = Pattern.compile("(?<=\\p{L})[-_ \\u00A0\\u2010-\\u2013](?=\\p{L})");
    private static final Set<String> TRUTHS = Set.of("true", "false", "t", "f", "yes", "no");
    private static final Map<String, CellValue> WORDS = new HashMap<>();

    static {
        define(CellValue.SIMILAR, "true t yes y + same similar match matched duplicate positive");
        define(CellValue.DISSIMILAR, "false f no n different dissimilar distinct negative mismatch unmatched");
        define(CellValue.DISSIMILAR, "nonmatch nomatch notmatch notsame notsimilar nonduplicate notduplicate");
        define(CellValue.MUST_LINK, "mustlink");
        define(CellValue.CANNOT_LINK, "cannotlink");
    }

    private VerdictParser() {}

    public static @Nullable CellValue parse(String cell) {
        if (cell.length() > LONGEST) {
            return null;
        }
        String word = cell.toLowerCase(Locale.ROOT);
        CellValue value = WORDS.get(word);
        return value != null ? value : WORDS.get(JOINERS.matcher(word).replaceAll(""));
    }

    /** Whether a cell is a number, a verdict or a constraint. */
    public static boolean isValue(String cell) {
        return NumberParser.isNumber(cell) || parse(cell) != null;
    }

    /** Whether a cell is a verdict such as "match", which could also be the name of a column. */
    public static boolean isNoun(String cell) {
        return parse(cell) != null && !TRUTHS.contains(cell.toLowerCase(Locale.ROOT));
    }

    private static void define(CellValue value, String words) {
        Pattern.compile(" ").splitAsStream(words).forEach(word -> WORDS.put(word, value));
    }
}
