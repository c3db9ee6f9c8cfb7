package dev.coterie.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.EvidenceBuilder;
import dev.coterie.formats.internal.clusters.ClusterTable;
import dev.coterie.formats.internal.clusters.ClustersReader;
import dev.coterie.formats.internal.output.ClustersWriter;
import dev.coterie.formats.internal.text.BadInputException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of clusters for {@code verify}, laid over a small graph. */
final class ClustersTarget implements FuzzTarget {
    private static final List<Function<Writer, ClustersWriter>> WRITERS =
            List.of(out -> ClustersWriter.csv(out, false), ClustersWriter::json);

    private final Evidence evidence;

    ClustersTarget() {
        EvidenceBuilder builder = new EvidenceBuilder();
        List.of("a", "b", "1", "=c", "#d", "é").forEach(builder::item);
        evidence = builder.build();
    }

    /** Whatever the items are called, a clustering of them is read as it was written. */
    static void assertReadsBack(Evidence evidence) throws IOException {
        int[] labels =
                IntStream.range(0, evidence.items()).map(item -> item / 2).toArray();
        for (Function<Writer, ClustersWriter> format : WRITERS) {
            StringWriter text = new StringWriter();
            ClustersWriter writer = format.apply(text);
            for (int item = 0; item < labels.length; item++) {
                writer.write(evidence.ids()[item], "c" + labels[item]);
            }
            writer.finish();
            ClusterTable table =
                    assertDoesNotThrow(() -> read(text.toString().getBytes(UTF_8), evidence), text::toString);
            assertThat(table.labels()).as(text::toString).isEqualTo(labels);
        }
    }

    @Override
    public List<byte[]> seeds() {
        return Stream.of(
                        "item,cluster\na,1\nb,1\n'=c,2\n\"#d\",3\nstranger,4\n",
                        "Title\r\ncluster;size;item\r\nx;2;é\r\n",
                        "a 1\nb 2\n",
                        "[{\"item\":\"a\",\"cluster\":\"c1\",\"more\":[{}]},{\"item\":1,\"cluster\":2}]")
                .map(text -> text.getBytes(UTF_8))
                .toList();
    }

    @Override
    public Class<? extends Exception> refusal() {
        return BadInputException.class;
    }

    @Override
    public void check(byte[] input) {
        ClusterTable table = read(input, evidence);
        assertThat(Arrays.stream(table.labels()))
                .hasSize(evidence.items())
                .allMatch(label -> label >= ClusterTable.ABSENT && label < evidence.items());
        assertThat(table.firstStranger() != null).isEqualTo(table.strangers() > 0);
    }

    private static ClusterTable read(byte[] table, Evidence evidence) {
        return ClustersReader.read(EvidenceTarget.source(table), null, evidence);
    }
}
