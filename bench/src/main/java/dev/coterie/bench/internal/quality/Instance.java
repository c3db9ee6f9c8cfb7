package dev.coterie.bench.internal.quality;

import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.formats.internal.EvidenceReader;
import dev.coterie.formats.internal.ReadOptions;
import dev.coterie.formats.internal.clusters.ClustersReader;
import dev.coterie.formats.internal.text.InputSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One row of a data folder's {@code INDEX.tsv}. */
record Instance(Path file, Map<String, String> columns) {
    /** The instances with these names, or all of them when no name is given. */
    static List<Instance> in(Path folder, List<String> names) throws IOException {
        Path index = folder.resolve("INDEX.tsv");
        if (!Files.isRegularFile(index)) {
            throw new IOException(index + " is missing: give the folder that holds the instances and their index");
        }
        List<String> lines = Files.readAllLines(index);
        String[] titles = lines.get(0).split("\t", -1);
        List<Instance> all = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split("\t", -1);
            Map<String, String> columns = new HashMap<>();
            for (int i = 0; i < Math.min(titles.length, cells.length); i++) {
                columns.put(titles[i], cells[i]);
            }
            all.add(new Instance(folder.resolve(cells[0]), columns));
        }
        List<Instance> chosen = new ArrayList<>();
        for (String name : names) {
            chosen.add(all.stream()
                    .filter(instance -> instance.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new IOException(
                            index + " has no instance " + name + ": give a file's name without folder or ending")));
        }
        return names.isEmpty() ? all : chosen;
    }

    String name() {
        return file.getFileName().toString().replaceFirst("\\..*", "");
    }

    /** NaN where the cell is empty. */
    double number(String column) {
        String cell = columns.getOrDefault(column, "");
        return cell.isBlank() ? Double.NaN : Double.parseDouble(cell);
    }

    Evidence read() {
        return EvidenceReader.read(InputSource.file(file), ReadOptions.defaults())
                .evidence();
    }

    /** Over the items that the ground truth places; NaN when there is none. */
    double ari(Evidence evidence, int[] labels) {
        Path truthFile = file.resolveSibling(name() + ".truth.csv");
        if (!Files.exists(truthFile)) {
            return Double.NaN;
        }
        int[] truth =
                ClustersReader.read(InputSource.file(truthFile), null, evidence).labels();
        return Agreement.of(placed(labels, truth), placed(truth, truth)).ari();
    }

    private static int[] placed(int[] labels, int[] truth) {
        return Labels.normalize(IntStream.range(0, labels.length)
                .filter(item -> truth[item] >= 0)
                .map(item -> labels[item])
                .toArray());
    }
}
