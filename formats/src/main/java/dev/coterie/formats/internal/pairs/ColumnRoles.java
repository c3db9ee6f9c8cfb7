package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.value.ValueKind;
import java.util.List;
import java.util.Map;

/**
 * The part that each column of an edge list plays. {@link #NONE} stands for a column that is not there.
 *
 * @param values each value column with the kind that its name gives; none means that every row says "similar"
 * @param datasetA the column that says which data set item a is from
 * @param sourceA the column that gives the source of item a, which is otherwise its data set
 */
record ColumnRoles(
        int a,
        int b,
        Map<Integer, ValueKind> values,
        int observer,
        int graph,
        int datasetA,
        int datasetB,
        int sourceA,
        int sourceB) {
    static final int NONE = -1;

    boolean uses(int column) {
        return values.containsKey(column)
                || List.of(a, b, observer, graph, datasetA, datasetB, sourceA, sourceB)
                        .contains(column);
    }
}
