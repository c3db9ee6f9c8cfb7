package dev.coterie.bench.internal.accuracy;

import dev.coterie.bench.internal.Table;
import dev.coterie.bench.internal.quality.SparseGroups;
import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.formats.internal.EvidenceReader;
import dev.coterie.formats.internal.FileEvidence;
import dev.coterie.formats.internal.ReadOptions;
import dev.coterie.formats.internal.text.InputSource;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Function;

/** Accuracy and time, from the text of a file to its clusters, with and without learning. */
final class GeneratedGraphs {
    private record Run(double ari, double seconds) {}

    private final SolveSettings settings;
    private final Table table = new Table(
            "graph                        ",
            "pairs",
            "ARI",
            "ARI, learned",
            "seconds",
            "seconds, learned",
            "time ratio");

    private GeneratedGraphs(SolveSettings settings) {
        this.settings = settings;
    }

    static void compare(SolveSettings settings) {
        GeneratedGraphs graphs = new GeneratedGraphs(settings);
        graphs.planted(new PlantedPartition(1000, 100, 0.25, 0.1));
        graphs.planted(new PlantedPartition(2000, 200, 0.5, 0.25));
        SparseGroups sparse = SparseGroups.draw(10_000, 1_000_000, 0.5, 0.05, settings.seed());
        graphs.row("sparse groups of 10", sparse.graph(), sparse.truth());
        // Small components are proven long before the time limit, so learning is a larger share of the time.
        SparseGroups blocked = SparseGroups.draw(35_000, 1_600_000, 0.99, 0.02, settings.seed());
        graphs.row("blocked groups of 10", blocked.graph(), blocked.truth());
    }

    private void planted(PlantedPartition planted) {
        String name = "planted " + planted.items() + ", " + planted.clusterSize() + ", " + planted.observed() + ", "
                + planted.noise();
        row(name, planted.graph(settings.seed()), planted.truth());
    }

    private void row(String name, SignedGraph graph, int[] truth) {
        StringBuilder text = new StringBuilder("a,b,weight\n");
        for (int u = 0; u < graph.items(); u++) {
            for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
                text.append(u)
                        .append(',')
                        .append(graph.neighbour(slot))
                        .append(',')
                        .append(graph.weight(slot))
                        .append('\n');
            }
        }
        byte[] bytes = text.toString().getBytes(StandardCharsets.US_ASCII);
        Run plain = run(
                bytes,
                truth,
                file -> GraphSolver.solve(file.evidence(), settings).labels());
        Run learned = run(
                bytes,
                truth,
                file -> LearnedSolve.of(file.evidence(), file.votes(), settings).labels());
        table.row(
                name,
                graph.pairs(),
                plain.ari(),
                learned.ari(),
                plain.seconds(),
                learned.seconds(),
                learned.seconds() / plain.seconds());
    }

    private static Run run(byte[] text, int[] truth, Function<FileEvidence, int[]> solver) {
        long start = System.nanoTime();
        FileEvidence file = EvidenceReader.read(
                InputSource.stream(new ByteArrayInputStream(text), "generated"), ReadOptions.defaults());
        int[] labels = solver.apply(file);
        double seconds = (System.nanoTime() - start) / 1e9;
        int[] items =
                Arrays.stream(file.evidence().ids()).mapToInt(Integer::parseInt).toArray();
        return new Run(Agreement.of(labels, Labels.select(truth, items)).ari(), seconds);
    }
}
