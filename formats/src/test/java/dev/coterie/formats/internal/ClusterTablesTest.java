package dev.coterie.formats.internal;

import static dev.coterie.formats.internal.Reading.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.formats.internal.clusters.ClusterTable;
import dev.coterie.formats.internal.clusters.ClustersReader;
import dev.coterie.formats.internal.output.ClustersWriter;
import dev.coterie.formats.internal.text.InputSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterTablesTest {
    private static final Evidence GRAPH =
            read("a,b,weight\n\"#p\",=q,1\n=q,\" r,\",-1\n").evidence();

    private static ClusterTable table(String text) {
        return ClustersReader.read(
                InputSource.stream(new ByteArrayInputStream(text.getBytes(UTF_8)), "c.csv"), null, GRAPH);
    }

    private static String written(Function<Writer, ClustersWriter> format) throws IOException {
        StringWriter text = new StringWriter();
        ClustersWriter writer = format.apply(text);
        for (String id : GRAPH.ids()) {
            writer.write(id, id.contains("r") ? "0" : "1");
        }
        writer.finish();
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "node,cluster\n\" r,\",x\n#p,y\n=q,y\n",
                "\" r,\";7\n#p;007\n=q;007\n",
                "Truth\n# by hand\nname\tcluster_id\tunique_id\nAnn\t1\t\" r,\"\nBo\t2\t#p\nCy\t2\t=q\n",
                "thing,kind\n\" r,\",x\n#p,y\n=q,y\n"
            })
    void tablesAreReadInAnyDialect(String text) {
        assertThat(table(text).labels()).containsExactly(0, 1, 1);
        assertThat(table(text).strangers()).isZero();
    }

    @Test
    void everyOutputFormatReadsBack() throws IOException {
        assertThat(table(written(out -> ClustersWriter.csv(out, false))).labels())
                .containsExactly(0, 1, 1);
        assertThat(table(written(out -> ClustersWriter.csv(out, true))).labels())
                .containsExactly(0, 1, 1);
        assertThat(table(written(ClustersWriter::json)).labels()).containsExactly(0, 1, 1);
    }

    @Test
    void formulasAreDefusedOnlyWhenAsked() throws IOException {
        assertThat(written(out -> ClustersWriter.csv(out, false)))
                .isEqualTo("item,cluster\n\" r,\",0\n\"#p\",1\n=q,1\n");
        assertThat(written(out -> ClustersWriter.csv(out, true))).endsWith("\n'=q,1\n");
    }

    @Test
    void missingAndForeignItemsAreReported() {
        ClusterTable table = table("item,cluster\n=q,1\nzed,1\n");
        assertThat(table.labels()).containsExactly(ClusterTable.ABSENT, ClusterTable.ABSENT, 0);
        assertThat(table.firstStranger()).isEqualTo("zed");
    }

    @Test
    void anItemInTwoClustersIsRefused() {
        assertThatThrownBy(() -> table("item,cluster\n=q,1\n=q,2\n"))
                .hasMessageContainingAll("line 3", "second cluster");
    }
}
