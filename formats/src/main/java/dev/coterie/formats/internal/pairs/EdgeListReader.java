package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.table.Dialect;
import dev.coterie.formats.internal.table.HeaderNames;
import dev.coterie.formats.internal.table.RowReader;
import dev.coterie.formats.internal.table.RowSample;
import dev.coterie.formats.internal.table.TableRow;
import dev.coterie.formats.internal.tally.FileTally;
import dev.coterie.formats.internal.tally.GraphTally;
import dev.coterie.formats.internal.text.BadRowException;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.formats.internal.value.CellValue;
import dev.coterie.formats.internal.value.VerdictParser;
import dev.coterie.protocol.internal.observation.NameRules;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table with one observation in each row. */
final class EdgeListReader {
    private static final Pattern OPTIONAL = Pattern.compile("constraint|comments?|notes?");
    private static final Pattern DECIMALS = Pattern.compile("\\d{1,8}");

    private final TableHead head;
    private final ColumnRoles columns;
    private final Dialect dialect;
    private final FileTally tally;
    private final ReadingNotes notes;
    private final RowValues values;
    private final DatasetQualifier datasets = new DatasetQualifier();
    private final String labelA;
    private final String labelB;
    private final int leastCells;
    private final boolean commentsStated;
    private final boolean columnsStated;

    /** The comment marks that also start ids, as the second item of a row has shown. */
    private final Set<Character> idMarks = new HashSet<>();

    EdgeListReader(
            TableHead head,
            ColumnRoles columns,
            RowSample sample,
            TableOptions options,
            FileTally tally,
            ReadingNotes notes) {
        this.head = head;
        this.columns = columns;
        this.dialect = sample.dialect();
        this.tally = tally;
        this.notes = notes;
        this.values = new RowValues(head, columns, options.values(), dialect, notes);
        this.labelA = head.label(columns.a());
        this.labelB = head.label(columns.b());
        this.commentsStated = options.dialect().comment() != null;
        this.columnsStated = !options.columns().isEmpty();
        int least = head.width();
        while (least > 2
                && OPTIONAL.matcher(HeaderNames.normalize(head.name(least - 1))).matches()) {
            least--;
        }
        this.leastCells = least;
        Stream.concat(head.data().stream(), sample.comments().stream())
                .filter(row -> row.width() <= head.width()
                        && values.seemsFilled(row)
                        && row.cell(columns.b()).length() > 1)
                .forEach(row -> idMarks.add(row.cell(columns.b()).charAt(0)));
    }

    void read(RowReader rows) {
        checkDecimalCommas();
        rows.forEachAfter(head.lastLine(), this::accept);
        if (head.header() == null) {
            notes.fact("no header");
        }
        notes.fact("items in " + head.heading(columns.a()) + " and " + head.heading(columns.b()));
        datasets.describe(notes);
        values.finish(tally);
        if (columns.observer() != ColumnRoles.NONE) {
            notes.fact("observer in " + head.heading(columns.observer()));
        }
        if (columns.sourceA() != ColumnRoles.NONE) {
            notes.fact("sources in " + head.heading(columns.sourceA()) + " and " + head.heading(columns.sourceB()));
        }
        List<String> ignored = IntStream.range(0, head.width())
                .filter(column -> !columns.uses(column))
                .mapToObj(head::title)
                .toList();
        if (!ignored.isEmpty()) {
            notes.fact("ignored " + MessageText.count(ignored.size(), "column")
                    + (ignored.size() > 3 ? "" : " (" + MessageText.list(ignored) + ")"));
        }
    }

    private void accept(TableRow row) {
        if (row.width() == 0 || (row.marked() && isComment(row))) {
            return;
        }
        TableRow header = head.header();
        if (header != null && row.cell(0).equals(header.cell(0)) && isHeaderAgain(row, header)) {
            notes.skip("repeated header");
            return;
        }
        checkWidth(row);
        String a = NameCells.item(row.cell(columns.a()), labelA);
        String b = NameCells.item(row.cell(columns.b()), labelB);
        String observer = NameCells.checked(optional(row, columns.observer()), NameRules::observer);
        String graph = optional(row, columns.graph());
        String datasetA = optional(row, columns.datasetA());
        String datasetB = optional(row, columns.datasetB());
        boolean qualified = columns.datasetA() != ColumnRoles.NONE;
        if (qualified) {
            datasets.check(datasetA, a);
            datasets.check(datasetB, b);
        }
        String name = graph.isEmpty() ? tally.defaultGraph() : NameCells.checked(graph, NameRules::graph);
        boolean selfPair = a.equals(b) && datasetA.equals(datasetB);
        CellValue value = selfPair ? null : values.read(row);

        GraphTally target = tally.graph(name);
        int u = qualified ? datasets.item(target, datasetA, a) : target.item(a);
        int v = qualified ? datasets.item(target, datasetB, b) : target.item(b);
        boolean sourced = columns.sourceA() != ColumnRoles.NONE;
        target.source(u, sourced ? row.cell(columns.sourceA()) : datasetA, row.line());
        target.source(v, sourced ? row.cell(columns.sourceB()) : datasetB, row.line());
        notes.row();
        if (value == null) {
            notes.skip(selfPair ? "self pair" : "missing value");
        } else {
            value.addTo(target, target.entry(u, v, observer));
        }
    }

    /** Joining files repeats the header. Under a header "a,b,match" the same words can be data. */
    private boolean isHeaderAgain(TableRow row, TableRow header) {
        return row.filled().equals(header.filled())
                && !(row.hasValue()
                        && head.data().stream()
                                .anyMatch(other ->
                                        !other.cells().equals(row.cells()) && VerdictParser.isNoun(other.cell(2))));
    }

    private static String optional(TableRow row, int column) {
        return column == ColumnRoles.NONE ? "" : row.cell(column);
    }

    private void checkWidth(TableRow row) {
        if (row.width() <= head.width() && row.cells().size() >= leastCells) {
            return;
        }
        String remedy = row.width() > head.width()
                ? "Put quotes around any cell that holds a " + (dialect.isSpaces() ? "space" : dialect.word())
                : "Complete it";
        throw new BadRowException(MessageText.quoted(String.join(String.valueOf(dialect.delimiter()), row.cells()))
                + " has "
                + MessageText.count(Math.max(row.width(), Math.min(row.cells().size(), head.width())), "cell")
                + ", and the table has " + MessageText.count(head.width(), "column") + ". " + remedy
                + ", or give --skip-bad-rows");
    }

    /** A marked row that would be good data is either commented out or has an id such as #java. */
    private boolean isComment(TableRow row) {
        boolean couldBeData = row.mayHoldMarkedId()
                && row.width() <= head.width()
                && row.cells().size() >= leastCells
                && values.seemsFilled(row);
        if (commentsStated || !couldBeData) {
            return true;
        }
        char mark = row.cell(0).charAt(0);
        if (idMarks.contains(mark) || row.cell(1).startsWith(String.valueOf(mark))) {
            return false;
        }
        throw notes.refusal(
                row.line(),
                MessageText.quoted(row.cell(0)) + " could start a comment or be an item. Give --comment '" + mark
                        + "' to skip such lines, or --comment none to read them");
    }

    /** With no header to count against, x,y,0,5 has four good cells. */
    private void checkDecimalCommas() {
        List<TableRow> data = head.data();
        boolean possible = head.header() == null
                && !columnsStated
                && dialect.delimiter() == ','
                && head.width() == 4
                && data.stream()
                        .allMatch(row -> row.cell(2).matches("[+-]?\\d+")
                                && DECIMALS.matcher(row.cell(3)).matches());
        if (!possible) {
            return;
        }
        String doubt =
                MessageText.quoted(data.get(0).cell(2) + "," + data.get(0).cell(3))
                        + " could be one number with a decimal comma. If so, put quotes around such numbers; if they are two"
                        + " cells, give --columns 1,2,3";
        if (data.stream().allMatch(row -> row.cell(2).equals("0"))
                || data.stream()
                        .anyMatch(row -> row.cell(2).equals("-0") || row.cell(3).matches("0\\d+"))) {
            throw notes.refusal(data.get(0).line(), doubt);
        }
        notes.warn(doubt);
    }
}
