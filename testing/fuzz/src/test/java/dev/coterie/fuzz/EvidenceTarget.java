package dev.coterie.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.formats.internal.EvidenceReader;
import dev.coterie.formats.internal.FileEvidence;
import dev.coterie.formats.internal.ReadOptions;
import dev.coterie.formats.internal.output.PairsWriter;
import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.formats.internal.text.InputSource;
import dev.coterie.protocol.internal.observation.ObservationLimits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/**
 * A file for {@code solve}, after one byte that picks the flags. Its graph comes back unchanged from the table that
 * {@code export} would write, and its items from the table that {@code solve} would.
 */
final class EvidenceTarget implements FuzzTarget {
    private static final List<ReadOptions> FLAGS = List.of(
            ReadOptions.defaults(),
            ReadOptions.builder().skipBadRows(true).build(),
            ReadOptions.builder().layout("matrix").build(),
            ReadOptions.builder().layout("directed-matrix").skipBadRows(true).build(),
            ReadOptions.builder().threshold("0.5").missing("-1").build(),
            ReadOptions.builder()
                    .columns("2,1,3,4")
                    .header(false)
                    .delimiter("space")
                    .quotes(false)
                    .build(),
            ReadOptions.builder()
                    .value("p:probability")
                    .decimalMark("comma")
                    .skipLines(1)
                    .build(),
            ReadOptions.builder().encoding("shift_jis").comment("!").graph("g").build());

    static InputSource source(byte[] bytes) {
        return InputSource.stream(new ByteArrayInputStream(bytes), "input");
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        String table = "a,b,weight,observer,constraint\nx,\"y, \"\"z\"\"\",-1.5,o,\nx,w,,,must-link\né,é,0,,\n";
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(table.getBytes(UTF_8));
        }
        return List.of(
                seed(0, table),
                seed(0, table.getBytes(UTF_16)),
                seed(0, zipped.toByteArray()),
                seed(
                        0,
                        ObservationTarget.SAMPLES
                                .replace("\"graph\":\"g\",", "")
                                .replace("deleteGraph\":true", "item\":\"z\"")),
                seed(0, "[{\"a\":1,\"b\":2,\"similar\":false}]"),
                seed(0, "# comment\n1\t2\t1\n2\t3\t-1\n"),
                seed(0, "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1.5\n3 1 -1\n"),
                seed(0, "unique_id_l,unique_id_r,source_dataset_l,source_dataset_r,match_probability\n1,2,s,t,0.9\n"),
                seed(1, "Title\r\n\r\nsource;target;same\r\nx;y;yes\r\ny;z;no\r\nbad\r\n"),
                seed(2, ",x,y,z\nx,0,1,-1\ny,1,0,\nz,-1,,0\n"),
                seed(3, "0 1 -2\n1 0 1\n-1 1 0\n"),
                seed(4, "a|b|score\nx|y|0.75\ny|z|-1\n"),
                seed(5, "x y 1 o\ny z -1 p\n"),
                seed(6, "skipped\na;b;p\nx;y;0,75\n"),
                seed(7, "! comment\ngraph,a,b,weight\ng,x,y,1\n"));
    }

    @Override
    public Class<? extends Exception> refusal() {
        return BadInputException.class;
    }

    @Override
    public void check(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        ReadOptions flags = FLAGS.get(Math.floorMod(input[0], FLAGS.size()));
        FileEvidence contents = EvidenceReader.read(source(Arrays.copyOfRange(input, 1, input.length)), flags);
        assertThat(contents.description()).doesNotContain("\n");
        assertThat(contents.warnings()).noneMatch(warning -> warning.contains("\n"));
        assertThat(contents.observations()).isNotNegative();

        Evidence evidence = contents.evidence();
        String table = export(evidence);
        if (table != null) {
            Evidence again = assertDoesNotThrow(
                    () -> EvidenceReader.read(source(table.getBytes(UTF_8)), ReadOptions.defaults())
                            .evidence(),
                    table);
            assertThat(again.ids()).as(table).isEqualTo(evidence.ids());
            assertThat(export(again)).isEqualTo(table);
        }
        ClustersTarget.assertReadsBack(evidence);
    }

    /** Null if a pair's votes add up to more than one vote may weigh. */
    private static String export(Evidence evidence) throws IOException {
        String[] ids = evidence.ids();
        SignedGraph graph = evidence.graph();
        if (Arrays.stream(graph.weights()).anyMatch(weight -> Math.abs(weight) > ObservationLimits.WEIGHT)) {
            return null;
        }
        StringWriter text = new StringWriter();
        PairsWriter table = PairsWriter.full(text, false);
        for (int u = 0; u < ids.length; u++) {
            table.item(ids[u]);
            for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                if (u < graph.neighbour(slot)) {
                    table.vote(ids[u], ids[graph.neighbour(slot)], graph.weight(slot), "");
                }
            }
        }
        evidence.mustLinks().forEach(link -> table.constraint(ids[link.a()], ids[link.b()], true, "must"));
        evidence.cannotLinks().forEach(link -> table.constraint(ids[link.a()], ids[link.b()], false, "cannot"));
        table.finish();
        return text.toString();
    }

    private static byte[] seed(int flags, String text) {
        return seed(flags, text.getBytes(UTF_8));
    }

    private static byte[] seed(int flags, byte[] file) {
        return ByteBuffer.allocate(1 + file.length).put((byte) flags).put(file).array();
    }
}
