package dev.coterie.bench.internal.accuracy;

import dev.coterie.bench.internal.Machine;
import dev.coterie.bench.internal.Table;
import dev.coterie.core.internal.solve.SolveSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Scores {@code solve --learn} against known entities, beside the peers' results that the folder's index records. */
@Command(name = "accuracy", description = "Pairwise F1 of --learn against known entities, and what learning costs.")
public final class AccuracyBenchmark implements Callable<Integer> {
    @Parameters(
            paramLabel = "DATA",
            description =
                    "A folder with NAME.csv, NAME.truth.csv and INDEX.tsv, whose columns include name, threshold,"
                            + " coterie_5127881 and best_peer. Where a column duplicate_free says yes, all sources are taken to be so.")
    Path data = Path.of("");

    @Option(names = "--only", paramLabel = "REGEX", description = "The files whose names contain this.")
    Pattern only = Pattern.compile("");

    @Option(
            names = "--design",
            paramLabel = "REGEX",
            description = "The files that the model was designed on, which are averaged apart.")
    Pattern design = Pattern.compile("^(product|dogs3|allsports|splink1k|amzgoogle|music|patents|historical)");

    @Option(names = "--rounds", description = "The rounds of ranked questions that are answered from the truth.")
    int rounds = 5;

    @Option(names = "--questions", description = "The questions in each round.")
    int questions = 20;

    @Option(names = "--seconds", description = "The time limit of each solve.")
    double seconds = 5;

    @Option(names = "--no-generated", description = "Leave out the generated graphs and their times.")
    boolean noGenerated;

    @Override
    public Integer call() throws IOException {
        System.out.println(Machine.describe());
        SolveSettings settings = SolveSettings.defaults().withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
        Table table =
                new Table("file            ", "half", "0.1.0", "best peer", "learned", "answered", "AUC", "AUC, exact");
        Map<String, List<double[]>> halves = new TreeMap<>();
        List<ConfidenceQuality> confidences = new ArrayList<>();
        List<String> index = Files.readAllLines(data.resolve("INDEX.tsv"));
        List<String> columns = List.of(index.get(0).split("\t", -1));
        for (String line : index.subList(1, index.size())) {
            String[] cells = line.split("\t", -1);
            String name = cells[columns.indexOf("name")];
            if (!only.matcher(name).find()) {
                continue;
            }
            String threshold = cells[columns.indexOf("threshold")];
            boolean duplicateFree =
                    columns.contains("duplicate_free") && cells[columns.indexOf("duplicate_free")].equals("yes");
            LabelledFile file = LabelledFile.read(data, name, threshold.isEmpty() ? null : threshold, duplicateFree);
            LearnedSolve learned = LearnedSolve.of(file.evidence(), file.votes(), settings);
            ConfidenceQuality confidence = ConfidenceQuality.of(file, learned);
            double[] figures = {
                Double.parseDouble(cells[columns.indexOf("coterie_5127881")]),
                Double.parseDouble(cells[columns.indexOf("best_peer")]),
                file.f1(learned.labels()),
                file.f1(QuestionRounds.answer(file, learned, rounds, questions, settings)
                        .labels()),
                confidence.auc(ConfidenceQuality.MATCHED),
                confidence.auc(ConfidenceQuality.EXACT)
            };
            String half = design.matcher(name).find() ? "design" : "held out";
            row(table, name, half, figures);
            halves.computeIfAbsent(half, unused -> new ArrayList<>()).add(figures);
            confidences.add(confidence);
        }
        halves.forEach((half, rows) -> row(table, "mean of " + rows.size(), half, means(rows)));
        if (halves.size() > 1) {
            row(
                    table,
                    "mean of " + confidences.size(),
                    "both",
                    means(halves.values().stream().flatMap(List::stream).toList()));
        }
        ConfidenceQuality.printCalibration(confidences);
        if (!noGenerated) {
            GeneratedGraphs.compare(settings);
        }
        return 0;
    }

    private static void row(Table table, String name, String half, double[] figures) {
        table.row(Stream.<Object>concat(
                        Stream.of(name, half), Arrays.stream(figures).boxed())
                .toArray());
    }

    /** Each column's mean, over the rows that have a figure in it. */
    private static double[] means(List<double[]> rows) {
        return IntStream.range(0, rows.get(0).length)
                .mapToDouble(column -> rows.stream()
                        .mapToDouble(row -> row[column])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
                .toArray();
    }
}
