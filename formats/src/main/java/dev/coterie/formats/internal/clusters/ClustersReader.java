package dev.coterie.formats.internal.clusters;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.formats.internal.json.JsonReader;
import dev.coterie.formats.internal.table.DialectDetector;
import dev.coterie.formats.internal.table.DialectOptions;
import dev.coterie.formats.internal.table.HeaderNames;
import dev.coterie.formats.internal.table.RowReader;
import dev.coterie.formats.internal.table.RowSample;
import dev.coterie.formats.internal.table.TableRow;
import dev.coterie.formats.internal.text.BadRowException;
import dev.coterie.formats.internal.text.InputSource;
import dev.coterie.formats.internal.text.LineReader;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.formats.internal.text.TextDecoder;
import dev.coterie.protocol.internal.observation.ObservationParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads an {@code item,cluster} table in any of the dialects of an edge list, or as the JSON that solve writes. */
public final class ClustersReader {
    private final Evidence evidence;
    private final ReadingNotes notes;
    private final int[] labels;
    private final Map<String, Integer> clusters = new HashMap<>();
    private long strangers;
    private @Nullable String firstStranger;

    private ClustersReader(Evidence evidence, ReadingNotes notes) {
        this.evidence = evidence;
        this.notes = notes;
        this.labels = new int[evidence.items()];
        Arrays.fill(labels, ClusterTable.ABSENT);
    }

    /** The code page is that of the graph's file, and counts only if this one is not Unicode. */
    public static ClusterTable read(InputSource source, @Nullable Charset codePage, Evidence evidence) {
        ClustersReader reader = new ClustersReader(evidence, new ReadingNotes(source.name(), false));
        try (BufferedReader text = TextDecoder.openPreferringUnicode(source, codePage, reader.notes)) {
            if (JsonReader.detect(text) == JsonReader.Form.NONE) {
                reader.readTable(new LineReader(text, reader.notes));
            } else {
                reader.readJson(text);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ClusterTable(reader.labels, reader.strangers, reader.firstStranger);
    }

    private static boolean isHeader(TableRow row) {
        return HeaderNames.clusterColumn(row) >= 0 && HeaderNames.itemColumn(row) >= 0;
    }

    private void readTable(LineReader lines) {
        RowSample sample = new DialectDetector(DialectOptions.DEFAULTS, ClustersReader::isHeader, notes).sniff(lines);
        TableRow first = sample.rows().stream()
                .limit(HeaderNames.DEEPEST)
                .filter(ClustersReader::isHeader)
                .findFirst()
                .or(() -> sample.rows().stream().filter(row -> row.width() > 1).findFirst())
                .orElseThrow(() -> notes.refusal("there is no table here. Give two columns, item and cluster"));
        boolean named = isHeader(first);
        if (!named && first.width() > 2) {
            throw notes.refusal(
                    first.line(),
                    "it is unclear which of " + MessageText.list(first.filled())
                            + " hold the item and its cluster. Name two columns item and cluster");
        }
        int cluster = named ? HeaderNames.clusterColumn(first) : HeaderNames.clusterColumn(first) == 0 ? 0 : 1;
        int item = named ? HeaderNames.itemColumn(first) : 1 - cluster;
        boolean header = named || HeaderNames.clusterColumn(first) >= 0;
        new RowReader(lines, sample.dialect(), notes).forEachAfter(header ? first.line() : 0, row -> {
            boolean known = indexOf(row.cell(item)) >= 0;
            // Comments, titles and a header of other names are the rows at the top, or marked, that name no item.
            if (row.width() == 0 || (!known && (row.marked() || row.line() <= first.line()))) {
                return;
            } else if (row.width() > first.width() || row.cells().size() <= Math.max(item, cluster)) {
                throw new BadRowException(
                        MessageText.quoted(String.join(",", row.cells())) + " does not have the table's "
                                + MessageText.count(first.width(), "cell") + ". Give an item and its cluster");
            }
            place(row.cell(item), row.cell(cluster), row.line());
        });
    }

    private void readJson(Reader text) throws IOException {
        try (JsonParser json = ObservationParser.factory().createParser(text)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.START_OBJECT) {
                    readAssignment(json);
                }
            }
        } catch (JsonProcessingException e) {
            throw notes.refusal(ObservationParser.refusal(e).getMessage());
        }
    }

    private void readAssignment(JsonParser json) throws IOException {
        long line = json.currentTokenLocation().getLineNr();
        String item = null;
        String cluster = null;
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            json.nextToken();
            item = field.equals("item") ? json.getValueAsString() : item;
            cluster = field.equals("cluster") ? json.getValueAsString() : cluster;
            json.skipChildren();
        }
        if (item == null || cluster == null) {
            throw notes.refusal(line, "an object lacks \"item\" or \"cluster\". Give both in each");
        }
        place(item, cluster, line);
    }

    private void place(String id, String cluster, long line) {
        int item = indexOf(id);
        if (TextDecoder.isDamaged(id + cluster)) {
            throw notes.refusal(line, TextDecoder.explainDamage(id + "," + cluster));
        } else if (item < 0) {
            strangers++;
            firstStranger = firstStranger == null ? id : firstStranger;
        } else if (!cluster.isEmpty()) {
            int label = clusters.computeIfAbsent(cluster, unused -> clusters.size());
            if (labels[item] != ClusterTable.ABSENT && labels[item] != label) {
                throw notes.refusal(line, MessageText.quoted(id) + " is in a second cluster. Give each item one");
            }
            labels[item] = label;
        }
    }

    /** An id may have the apostrophe of {@code --spreadsheet-safe} before it. */
    private int indexOf(String id) {
        int item = evidence.indexOf(id);
        return item < 0 && id.startsWith("'") ? evidence.indexOf(id.substring(1)) : item;
    }
}
