package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.table.HeaderNames;
import dev.coterie.formats.internal.table.HeaderNames.Rank;
import dev.coterie.formats.internal.table.HeaderNames.Twins;
import dev.coterie.formats.internal.table.TableRow;
import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.formats.internal.value.ValueKind;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives the columns their parts: as the user said, else by name, else by position where only one choice is left. */
final class ColumnPicker {
    /** Names that are never an item or a value. */
    private static final Pattern ASIDE = Pattern.compile("time|timestamp|date|datetime|comments?|notes?|unnamed\\d+");

    /** Names that may well hold numbers or verdicts, but not with "more" meaning "more similar". */
    private static final Pattern MISLEADING =
            Pattern.compile(".*(dist|diff|dissim|mismatch|cost|error|cannot|rank|year).*|(is)?no[nt].*|.*id|retract");

    private final TableHead head;
    private final TableRow header;
    private final TableOptions options;
    private final ReadingNotes notes;
    private final Set<Integer> taken = new HashSet<>();

    ColumnPicker(TableHead head, TableOptions options, ReadingNotes notes) {
        this.head = head;
        this.header = Objects.requireNonNullElse(head.header(), new TableRow(0, List.of(), false));
        this.options = options;
        this.notes = notes;
    }

    ColumnRoles pick() {
        if (head.width() < 2) {
            TableRow first = head.header() != null ? header : head.data().get(0);
            throw notes.refusal(
                    first.line(),
                    MessageText.quoted(first.cell(0))
                            + " is a single cell, and a row needs two items. Name the character"
                            + " between the cells with --delimiter");
        }
        int a = stated(0);
        int b = stated(1);
        int value = statedValue();
        int observer = stated(3) != ColumnRoles.NONE ? stated(3) : HeaderNames.observerColumn(header);
        List<Integer> stated =
                Stream.of(a, b, value, stated(3)).filter(column -> column >= 0).toList();
        taken.addAll(stated);
        if (taken.size() < stated.size()) {
            throw notes.refusal("--columns and --value name one column twice. Give each part a column of its own");
        }
        observer = observer == stated(3) ? observer : take(observer);
        int graph = take(HeaderNames.firstOf(List.of("graph"), header));
        Twins datasets = HeaderNames.twins(header).stream()
                .filter(twins -> twins.isDataset() && taken.add(twins.left()) && taken.add(twins.right()))
                .findFirst()
                .orElse(new Twins(ColumnRoles.NONE, ColumnRoles.NONE, ""));
        Map<Integer, ValueKind> values = namedValues(value);
        if (a == ColumnRoles.NONE) {
            Twins items = findItems(values.isEmpty());
            a = take(items.left());
            b = take(items.right());
        }
        Twins sources = takeSources(!values.isEmpty());
        if (!TableOptions.NO_VALUE.equals(options.valueColumn())
                && values.values().stream().allMatch(kind -> kind == ValueKind.CONSTRAINT)) {
            addUnnamedValue(values, Math.max(a, b));
        }
        ColumnRoles columns = new ColumnRoles(
                a, b, values, observer, graph, datasets.left(), datasets.right(), sources.left(), sources.right());
        check(columns);
        return columns;
    }

    /**
     * Comes after the items, which may themselves be in source_a and source_b. Where no column is named as the value,
     * source_1 and source_2 could as well be two sources' scores.
     */
    private Twins takeSources(boolean hasValue) {
        return HeaderNames.twins(header).stream()
                .filter(twins -> hasValue || !header.cell(twins.left()).endsWith("1"))
                .filter(twins -> twins.isSource() && !taken.contains(twins.left()) && !taken.contains(twins.right()))
                .filter(twins -> !isRepeated(twins.left()) && !isRepeated(twins.right()))
                .findFirst()
                .map(twins -> new Twins(take(twins.left()), take(twins.right()), twins.stem()))
                .orElse(new Twins(ColumnRoles.NONE, ColumnRoles.NONE, ""));
    }

    private boolean isRepeated(int column) {
        return Collections.frequency(header.cells(), header.cell(column)) > 1;
    }

    private int take(int column) {
        return column != ColumnRoles.NONE && taken.add(column) ? column : ColumnRoles.NONE;
    }

    private int stated(int part) {
        return part < options.columns().size() ? locate(options.columns().get(part)) : ColumnRoles.NONE;
    }

    private int statedValue() {
        String column = options.valueColumn();
        return column == null || column.equals(TableOptions.NO_VALUE) ? stated(2) : locate(column);
    }

    private int locate(String column) {
        if (column.isEmpty()) {
            return ColumnRoles.NONE;
        }
        int index = TableOptions.position(column);
        if (index < 0 || index >= head.width()) {
            index = header.cells().indexOf(column);
        }
        if (index < 0) {
            index = HeaderNames.firstOf(List.of(HeaderNames.normalize(column)), header);
        }
        if (index < 0) {
            throw noSuchColumn(column);
        }
        return index;
    }

    /** One wrong name keeps the header from being recognised, so that the right ones are not found either. */
    private BadInputException noSuchColumn(String column) {
        TableRow first = head.header() != null ? header : head.data().get(0);
        String wrong = options.names().stream()
                .filter(name -> HeaderNames.firstOf(List.of(HeaderNames.normalize(name)), first) < 0)
                .findFirst()
                .orElse(column);
        return notes.refusal("there is no column " + MessageText.quoted(wrong) + ": the first row has "
                + MessageText.list(first.filled()) + ". Give a name from the header, or a position from 1 to "
                + head.width());
    }

    private Map<Integer, ValueKind> namedValues(int stated) {
        Map<Integer, ValueKind> named = new TreeMap<>();
        for (int column = 0; column < header.width(); column++) {
            ValueKind kind = HeaderNames.valueKind(header.cell(column));
            if (kind != null && (column == stated || taken.add(column))) {
                named.put(column, kind);
            }
        }
        // Splink gives one prediction in both forms.
        if (stated == ColumnRoles.NONE && options.values().kind() != ValueKind.WEIGHT && has("matchprobability")) {
            named.remove(HeaderNames.firstOf(List.of("matchweight"), header));
        }
        ValueKind wanted = options.values().kind();
        if (stated != ColumnRoles.NONE || TableOptions.NO_VALUE.equals(options.valueColumn())) {
            named.entrySet().removeIf(column -> column.getKey() != stated && column.getValue() != ValueKind.CONSTRAINT);
            if (stated != ColumnRoles.NONE) {
                named.putIfAbsent(stated, ValueKind.UNSTATED);
            }
        } else if (wanted != null && named.containsValue(wanted)) {
            named.values().removeIf(kind -> kind != wanted && kind != ValueKind.CONSTRAINT);
        }
        return named;
    }

    private Twins findItems(boolean valueUnnamed) {
        List<Integer> free = free();
        List<Twins> named = HeaderNames.twins(header).stream()
                .filter(twins -> !taken.contains(twins.left()) && !taken.contains(twins.right()))
                .filter(twins -> twins.rank() != Rank.ANY_TWINS || isLeading(twins, free))
                .toList();
        if (named.size() == 1
                || (named.size() > 1 && named.get(0).rank() != named.get(1).rank())) {
            return named.get(0);
        }
        boolean onlyChoice = free.size() == 2 || (free.size() == 3 && valueUnnamed);
        if (named.isEmpty() && (onlyChoice || (head.header() == null && free.size() > 2))) {
            return new Twins(free.get(0), free.get(1), "");
        }
        throw notes.refusal(
                header.line(),
                "it is unclear which columns hold the two items, of " + MessageText.list(header.filled())
                        + ". Name them with --columns A,B");
    }

    /** Twins such as date1 and date2 are the items only if nothing likelier comes before them. */
    private boolean isLeading(Twins twins, List<Integer> free) {
        return free.isEmpty()
                || twins.left() <= free.get(0)
                || header.cell(twins.left()).toLowerCase(Locale.ROOT).endsWith("_l");
    }

    private void addUnnamedValue(Map<Integer, ValueKind> values, int lastItem) {
        List<Integer> free = free();
        if (free.isEmpty() || !values.isEmpty()) {
            return;
        }
        boolean onlyChoice = head.header() == null
                ? free.contains(lastItem + 1)
                : free.size() == 1
                        && !MISLEADING
                                .matcher(HeaderNames.normalize(head.name(free.get(0))))
                                .matches();
        if (!onlyChoice) {
            throw notes.refusal("it is unclear whether a column says how similar the items are, of "
                    + MessageText.list(free.stream().map(head::title).toList())
                    + ". Name it with --value COLUMN, or give --value none if every row is a similar pair");
        }
        values.put(head.header() == null ? lastItem + 1 : free.get(0), ValueKind.UNSTATED);
    }

    /** The columns that have no part yet and could have one. A nameless first column is a data frame's index. */
    private List<Integer> free() {
        return IntStream.range(0, head.width())
                .filter(column -> !taken.contains(column))
                .filter(column ->
                        head.header() == null || column > 0 || !head.name(0).isEmpty())
                .filter(column ->
                        !ASIDE.matcher(HeaderNames.normalize(head.name(column))).matches())
                .boxed()
                .toList();
    }

    private boolean has(String name) {
        return HeaderNames.firstOf(List.of(name), header) >= 0;
    }

    private void check(ColumnRoles columns) {
        for (int column = 0; column < header.width(); column++) {
            boolean repeated = header.cells().lastIndexOf(header.cell(column)) != column;
            if (columns.uses(column)
                    && repeated
                    && !header.cell(column).isEmpty()
                    && options.columns().isEmpty()) {
                throw notes.refusal(
                        header.line(),
                        "two columns are named " + MessageText.quoted(header.cell(column))
                                + ". Rename one, or give positions, as in --columns 1,2,3");
            }
        }
        List<String> numeric = columns.values().entrySet().stream()
                .filter(column -> column.getValue() == ValueKind.WEIGHT || column.getValue() == ValueKind.UNSTATED)
                .map(column -> head.title(column.getKey()))
                .toList();
        if (numeric.size() > 1) {
            throw notes.refusal(
                    header.line(),
                    "the value could be any of " + MessageText.list(numeric) + ". Choose with --value COLUMN");
        }
        if (columns.values().isEmpty()
                && (options.values().kind() != null || options.values().threshold() != null)) {
            throw notes.refusal(
                    "there is no value column for --value or --threshold. Name it with --columns A,B,VALUE");
        }
        if (has("retract") || has("delete")) {
            throw notes.refusal(header.line(), "a table cannot retract or delete. Give those records as JSON Lines");
        }
        if (HeaderNames.normalize(head.name(columns.a())).startsWith("ltable")) {
            notes.warn("the same id in " + head.title(columns.a()) + " and " + head.title(columns.b())
                    + " is one item. If they number two tables, put a prefix before the ids of each");
        }
    }
}
