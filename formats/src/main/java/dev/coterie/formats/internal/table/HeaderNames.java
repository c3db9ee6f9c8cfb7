package dev.coterie.formats.internal.table;

import dev.coterie.formats.internal.value.NumberParser;
import dev.coterie.formats.internal.value.ValueKind;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The usual names of columns. Letter case, spaces and punctuation are ignored. */
public final class HeaderNames {
    /** A header is looked for among this many rows. */
    public static final int DEEPEST = 30;

    /** How surely two columns hold the items, the surest first. */
    public enum Rank {
        UNIQUE_ID,
        USUAL,
        SOME_ID,
        ANY_TWINS
    }

    /** Two columns whose names differ as left does from right. */
    public record Twins(int left, int right, String stem) {
        public Rank rank() {
            if (stem.equals("uniqueid")) {
                return Rank.UNIQUE_ID;
            } else if (stem.isEmpty() || ITEMS.contains(stem)) {
                return Rank.USUAL;
            }
            return stem.endsWith("id") ? Rank.SOME_ID : Rank.ANY_TWINS;
        }

        /** Splink's columns that say which data set each item is from. */
        public boolean isDataset() {
            return stem.equals("sourcedataset");
        }

        /** Columns that say which source each item is from, and leave its id as it is. */
        public boolean isSource() {
            return stem.equals("source");
        }
    }

    private static final List<String> SIDES = words("a b l r left right 1 2 source target source destination from to"
            + " src dst src dest src tgt u v i j x y first second ltable rtable");
    private static final List<String> ITEMS =
            words("item id uniqueid identifier node nodeid itemid record recordid key vertex");
    private static final List<String> CLUSTERS =
            words("cluster clusterid label truth group groupid entity entityid" + " class community");
    private static final List<String> OBSERVERS =
            words("observer worker annotator observerid workerid annotatorid judge rater coder reviewer");
    private static final Map<ValueKind, List<String>> VALUES = Map.of(
            ValueKind.WEIGHT, words("weight matchweight logodds sign"),
            ValueKind.PROBABILITY, words("probability prob matchprobability matchprob clericalmatchscore"),
            ValueKind.SIMILAR,
                    words("similar match label same duplicate issimilar ismatch issame isduplicate matched verdict"
                            + " decision"),
            ValueKind.CONSTRAINT, words("constraint"),
            ValueKind.UNSTATED, words("score matchscore similarity value rating judgment judgement vote answer"));

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final int WIDEST = 2000;

    private HeaderNames() {}

    public static String normalize(String name) {
        return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    public static @Nullable ValueKind valueKind(String name) {
        String word = normalize(name);
        return VALUES.entrySet().stream()
                .filter(kind -> kind.getValue().contains(word))
                .map(Map.Entry::getKey)
                .findAny()
                .orElse(null);
    }

    public static int observerColumn(TableRow header) {
        return firstOf(OBSERVERS, header);
    }

    public static int itemColumn(TableRow header) {
        return firstOf(ITEMS, header);
    }

    public static int clusterColumn(TableRow header) {
        return firstOf(CLUSTERS, header);
    }

    /** The column of the first name that the header has, or -1. */
    public static int firstOf(List<String> names, TableRow header) {
        List<String> cells = header.cells().stream().map(HeaderNames::normalize).toList();
        return names.stream()
                .mapToInt(cells::indexOf)
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** All twins in a header, the likeliest items first. */
    public static List<Twins> twins(TableRow header) {
        List<String> names = header.cells().stream()
                .limit(WIDEST)
                .map(HeaderNames::normalize)
                .toList();
        Set<Twins> found = new LinkedHashSet<>();
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column);
            for (int side = 0; side < SIDES.size(); side += 2) {
                String left = SIDES.get(side);
                String right = SIDES.get(side + 1);
                if (name.endsWith(left)) {
                    String stem = name.substring(0, name.length() - left.length());
                    found.add(new Twins(column, names.indexOf(stem + right), stem));
                }
                if (name.startsWith(left)) {
                    String stem = name.substring(left.length());
                    found.add(new Twins(column, names.indexOf(right + stem), stem));
                }
            }
        }
        return found.stream()
                .filter(twins -> twins.right() >= 0 && !NumberParser.isNumber(header.cell(twins.left())))
                .sorted(Comparator.comparing(Twins::rank))
                .toList();
    }

    private static List<String> words(String text) {
        return Pattern.compile(" ").splitAsStream(text).toList();
    }
}
