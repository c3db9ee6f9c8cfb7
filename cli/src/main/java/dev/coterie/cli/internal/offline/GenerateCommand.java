package dev.coterie.cli.internal.offline;

import dev.coterie.cli.internal.terminal.ExitStatus;
import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.formats.internal.output.AtomicFile;
import dev.coterie.formats.internal.output.ClustersWriter;
import dev.coterie.formats.internal.output.PairsWriter;
import dev.coterie.formats.internal.text.BadInputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes a draw from the planted partition model. */
@Command(
        name = "generate",
        header = "Write a graph with planted clusters, as CSV.",
        description = "Items 0 to N-1 form clusters of K consecutive items. Each pair is observed with probability P,"
                + " and each observation is wrong with probability T.",
        footer = "%nExample:%n  coterie generate --items 400 --cluster-size 100 --observed 0.8 --noise 0.15 |"
                + " coterie solve -",
        sortOptions = false,
        sortSynopsis = false)
public final class GenerateCommand implements Callable<Integer> {
    @Option(names = "--items", required = true, paramLabel = "N", description = "The number of items.")
    int items;

    @Option(names = "--cluster-size", required = true, paramLabel = "K", description = "Items in each cluster.")
    int clusterSize;

    @Option(names = "--observed", required = true, paramLabel = "P", description = "From 0 to 1.")
    double observed;

    @Option(names = "--noise", required = true, paramLabel = "T", description = "From 0 to 1. At 0.5 all is noise.")
    double noise;

    @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same file. Default: 0.")
    long seed;

    @Option(names = "--out", paramLabel = "FILE", description = "Write here instead of to standard output.")
    @Nullable
    Path out;

    @Option(names = "--truth", paramLabel = "FILE", description = "Also write the planted clusters, for solve --truth.")
    @Nullable
    Path truth;

    private final Terminal terminal;

    public GenerateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        require(items >= 1, "--items is " + items + ": give 1 or more");
        require(
                clusterSize >= 1 && clusterSize <= items,
                "--cluster-size is " + clusterSize + ": give a number from 1 to --items, " + items);
        require(observed >= 0 && observed <= 1, "--observed is " + observed + ": give a probability from 0 to 1");
        require(noise >= 0 && noise <= 1, "--noise is " + noise + ": give a probability from 0 to 1");
        new OutputFiles().writes(out).writes(truth);
        PlantedPartition model = new PlantedPartition(items, clusterSize, observed, noise);
        if (truth != null) {
            AtomicFile.writeText(truth, writer -> writeTruth(model, writer));
        }
        if (out == null) {
            writePairs(model, terminal.writer());
        } else {
            AtomicFile.writeText(out, writer -> writePairs(model, writer));
        }
        return ExitStatus.DONE;
    }

    private void writePairs(PlantedPartition model, Writer writer) throws IOException {
        PairsWriter pairs = PairsWriter.weights(writer);
        BitSet paired = new BitSet();
        model.sample(seed, (u, v, similar) -> {
            pairs.vote(Integer.toString(u), Integer.toString(v), similar ? 1 : -1, "");
            paired.set(u);
            paired.set(v);
        });
        for (int item = paired.nextClearBit(0); item < items; item = paired.nextClearBit(item + 1)) {
            pairs.item(Integer.toString(item));
        }
        pairs.finish();
    }

    private static void writeTruth(PlantedPartition model, Writer writer) throws IOException {
        ClustersWriter clusters = ClustersWriter.csv(writer, false);
        int[] labels = model.truth();
        for (int item = 0; item < labels.length; item++) {
            clusters.write(Integer.toString(item), Integer.toString(labels[item]));
        }
        clusters.finish();
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new BadInputException(otherwise);
        }
    }
}
