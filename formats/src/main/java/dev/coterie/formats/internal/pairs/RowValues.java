package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.table.Dialect;
import dev.coterie.formats.internal.table.TableRow;
import dev.coterie.formats.internal.tally.FileTally;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.formats.internal.value.CellValue;
import dev.coterie.formats.internal.value.ValueColumn;
import dev.coterie.formats.internal.value.ValueKind;
import dev.coterie.formats.internal.value.ValueOptions;
import dev.coterie.formats.internal.value.VerdictParser;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the value of a row among its value columns, of which one may be filled, and perhaps a constraint too. */
final class RowValues {
    private record Candidate(int index, boolean isConstraint, ValueColumn column) {}

    private final List<Candidate> candidates = new ArrayList<>();
    private final TableHead head;
    private final ReadingNotes notes;

    RowValues(TableHead head, ColumnRoles columns, ValueOptions options, Dialect dialect, ReadingNotes notes) {
        this.head = head;
        this.notes = notes;
        columns.values()
                .forEach((index, kind) -> candidates.add(new Candidate(
                        index,
                        kind == ValueKind.CONSTRAINT,
                        new ValueColumn(head.label(index), kind, options, dialect.delimiter() == ';', notes))));
    }

    /** Null if the row says "not observed". */
    @Nullable
    CellValue read(TableRow row) {
        if (candidates.isEmpty()) {
            return CellValue.SIMILAR;
        }
        Candidate chosen = null;
        boolean missing = false;
        for (Candidate candidate : candidates) {
            String cell = row.cell(candidate.index());
            if (candidate.column().isMissing(cell)) {
                missing = true;
            } else if (!cell.isEmpty()) {
                chosen = chosen == null ? candidate : stronger(chosen, candidate, row);
            }
        }
        if (chosen == null && missing) {
            return null;
        }
        Candidate source = chosen == null ? candidates.get(0) : chosen;
        return source.column().read(row.cell(source.index()), row.line());
    }

    /** Whether a row has something that could be its value, without reading it. */
    boolean seemsFilled(TableRow row) {
        return candidates.isEmpty()
                || candidates.stream().anyMatch(candidate -> VerdictParser.isValue(row.cell(candidate.index())));
    }

    void finish(FileTally tally) {
        if (candidates.isEmpty()) {
            notes.fact("no value column, so every row is a similar pair");
        }
        for (Candidate candidate : candidates) {
            notes.fact("value in " + head.heading(candidate.index()) + " ("
                    + candidate.column().finish() + ")");
            if (candidate.column().zeroMeansDissimilar()) {
                tally.zeroMeansDissimilar();
            }
        }
    }

    private Candidate stronger(Candidate one, Candidate other, TableRow row) {
        if (one.isConstraint() != other.isConstraint()) {
            return one.isConstraint() ? one : other;
        }
        String first = head.title(one.index());
        String second = head.title(other.index());
        throw notes.refusal(
                row.line(),
                "both " + first + " and " + second + " could be the value. Choose with --value " + first
                        + " or --value " + second);
    }
}
