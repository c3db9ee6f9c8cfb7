package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.table.MatrixCells;
import dev.coterie.formats.internal.table.RowReader;
import dev.coterie.formats.internal.table.RowSample;
import dev.coterie.formats.internal.table.TableRow;
import dev.coterie.formats.internal.tally.FileTally;
import dev.coterie.formats.internal.tally.GraphTally;
import dev.coterie.formats.internal.text.BadRowException;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.formats.internal.value.CellValue;
import dev.coterie.formats.internal.value.ValueColumn;
import dev.coterie.formats.internal.value.ValueKind;
import dev.coterie.protocol.internal.observation.NameRules;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a square matrix. The diagonal is ignored. Rows may be in any order if they start with their items. */
final class MatrixReader {
    private final MatrixShape shape;
    private final boolean directed;
    private final FileTally tally;
    private final GraphTally graph;
    private final ReadingNotes notes;
    private final ValueColumn values;

    /** In the order of the columns. The tally numbers them alike, so a cell can be kept before its column has a name. */
    private final List<String> ids = new ArrayList<>();

    private final Map<String, Integer> columnOfId = new HashMap<>();
    private final BitSet rowsRead = new BitSet();
    private final int length;
    private int rows;
    private int widest;

    MatrixReader(MatrixShape shape, RowSample sample, TableOptions options, FileTally tally, ReadingNotes notes) {
        this.shape = shape;
        this.directed = options.layout() == TableLayout.DIRECTED_MATRIX;
        this.tally = tally;
        this.graph = tally.graph(tally.defaultGraph());
        this.notes = notes;
        this.values = new ValueColumn(
                "the matrix",
                ValueKind.UNSTATED,
                options.values(),
                sample.dialect().delimiter() == ';',
                notes);
        List<String> named = shape.columnIds();
        this.length = named != null
                ? named.size()
                : RowSample.commonest(
                                sample.rows().stream().map(row -> row.cells().size()))
                        - firstCell();
    }

    /** Equal but for the rounding that computing the two triangles apart leaves. */
    static boolean agree(double one, double other) {
        return Math.abs(one - other) <= 1e-9 * Math.max(Math.abs(one), Math.abs(other));
    }

    void read(RowReader source) {
        List<String> named = shape.columnIds();
        if (named != null) {
            named.forEach(id -> addItem(id, shape.lastLine()));
        }
        source.forEachAfter(shape.lastLine(), this::accept);
        int size = named == null ? Math.max(rows, widest) : length;
        if (rows != size) {
            throw notes.refusal(
                    "the matrix has " + MessageText.count(rows, "row") + " and " + MessageText.count(size, "column")
                            + ". Make it square, or give --layout list if each row is a pair");
        }
        notes.fact(size + " by " + size + " matrix of " + values.finish()
                + (named == null && !shape.labelled() ? "; items numbered from 0" : ""));
        if (values.zeroMeansDissimilar()) {
            tally.zeroMeansDissimilar();
        }
    }

    private int firstCell() {
        return shape.labelled() ? 1 : 0;
    }

    private void accept(TableRow row) {
        boolean spacer = row.width() == 0
                && (shape.labelled() || rows >= length || row.cells().size() < length);
        if (spacer || (row.marked() && !columnOfId.containsKey(row.cell(0)))) {
            return;
        }
        if (rows++ == length) {
            throw notes.refusal(
                    row.line(),
                    "the matrix has more rows than its " + MessageText.count(length, "column")
                            + ". Make it square, or give --layout list if each row is a pair");
        }
        int index = rows - 1;
        if (shape.columnIds() == null) {
            addItem(shape.labelled() ? row.cell(0) : Integer.toString(index), row.line());
        } else if (shape.labelled()) {
            index = columnOf(row.cell(0));
        }
        int cells = row.cells().size() - firstCell();
        boolean triangular = cells == index || cells == index + 1;
        if (row.width() - firstCell() > length || (cells < length && !triangular)) {
            throw new BadRowException("the row has " + MessageText.count(cells, "cell") + ", and the matrix has "
                    + MessageText.count(length, "column") + ". Give every cell, with a blank or ? where unobserved");
        }
        widest = Math.max(widest, row.width() - firstCell());
        notes.row();
        readCells(index, row);
    }

    /** A bad id cannot be skipped: it would shift every later column. */
    private void addItem(String id, long line) {
        try {
            graph.item(NameCells.checked(id, NameRules::item));
        } catch (BadRowException e) {
            throw notes.refusal(line, String.valueOf(e.getMessage()));
        }
        if (columnOfId.putIfAbsent(id, ids.size()) != null) {
            throw notes.refusal(line, MessageText.quoted(id) + " comes twice. Give each item one row and one column");
        }
        ids.add(id);
    }

    private String name(int column) {
        return column < ids.size() ? MessageText.quoted(ids.get(column)) : "column " + (column + 1);
    }

    private int columnOf(String id) {
        Integer column = columnOfId.get(id);
        if (column == null || rowsRead.get(column)) {
            throw new BadRowException("the row of " + MessageText.quoted(id)
                    + (column == null ? " has no column of that name" : " comes twice")
                    + ". Give each item one row and one column");
        }
        rowsRead.set(column);
        return column;
    }

    private void readCells(int index, TableRow row) {
        for (int column = 0; column < row.width() - firstCell(); column++) {
            String cell = row.cell(firstCell() + column);
            if (column == index || MatrixCells.isUnobserved(cell) || values.isMissing(cell)) {
                continue;
            }
            try {
                readCell(index, column, cell, row.line());
            } catch (BadRowException e) {
                notes.badRow(row.line(), "under " + name(column) + ", " + e.getMessage());
            }
        }
    }

    private void readCell(int row, int column, String cell, long line) {
        CellValue value = values.read(cell, line);
        int known = graph.entries();
        int entry = graph.entry(row, column, Vote.ANONYMOUS);
        if (directed || entry == known || value.type() == CellValue.Type.CANNOT_LINK) {
            value.addTo(graph, entry);
        } else if (!agree(graph.weight(entry), value.weight())) {
            throw notes.refusal(
                    line,
                    "the cell of " + name(row) + " and " + name(column) + " is "
                            + MessageText.quoted(cell)
                            + ", but its mirror image differs. Make the matrix symmetric, leave one"
                            + " triangle blank, or give --layout directed-matrix to add both directions up");
        }
    }
}
