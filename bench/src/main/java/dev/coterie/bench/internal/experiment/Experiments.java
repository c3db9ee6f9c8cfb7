package dev.coterie.bench.internal.experiment;

import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.run.Deadline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the points that the folder's results lack, and redraws its plots. No result depends on the machine's speed. */
@Command(name = "experiments", description = "Repeats the paper's experiments and draws them.")
public final class Experiments implements Callable<Integer> {
    @Option(names = "--out", description = "Holds results.csv and the plots. Points already there are kept.")
    private Path folder = Path.of("docs/internals/experiments");

    @Option(names = "--trials", description = "Graphs at each point.")
    private int trials = 5;

    @Option(names = "--seconds", description = "Start no new point after this long. Run again to go on.")
    private int seconds = 3600;

    @Option(names = "--skip", split = ",", description = "Methods to leave out: ${COMPLETION-CANDIDATES}.")
    private List<Contender> skipped = List.of();

    @Option(names = "--only", split = ",", description = "Sweeps to run, named as their plots. By default, all.")
    private List<String> only = List.of();

    @Override
    public Integer call() throws IOException {
        System.setProperty("java.awt.headless", "true");
        Results results = new Results(Files.createDirectories(folder).resolve("results.csv"));
        Deadline deadline = Deadline.after(Duration.ofSeconds(seconds));
        int missing = 0;
        for (Sweep sweep : Sweep.ALL) {
            if (!only.isEmpty() && !only.contains(sweep.name())) {
                continue;
            }
            for (Contender contender : sweep.contenders()) {
                missing += skipped.contains(contender) ? 0 : fill(sweep, contender, results, deadline);
            }
            Plot.draw(sweep, results, folder.resolve(sweep.name() + ".png"));
        }
        System.out.println(missing + " points remain; results and plots are in " + folder);
        return 0;
    }

    /** Returns the number of points for which there was no time. */
    private int fill(Sweep sweep, Contender contender, Results results, Deadline deadline) throws IOException {
        int missing = 0;
        for (int curve : sweep.curves()) {
            for (double x : sweep.grid(curve)) {
                Results.Point point = new Results.Point(sweep.name(), curve, x, contender.label());
                if (results.get(point).isPresent()) {
                    continue;
                }
                if (deadline.expired()) {
                    missing++;
                } else {
                    results.add(point, tally(contender, sweep.model().at(curve, x)));
                }
            }
        }
        return missing;
    }

    private Results.Tally tally(Contender contender, PlantedPartition model) {
        int recovered = 0;
        int proven = 0;
        for (int seed = 1; seed <= trials; seed++) {
            Contender.Outcome outcome = contender.run(model, seed);
            recovered += outcome.recovered() ? 1 : 0;
            proven += outcome.proven() ? 1 : 0;
        }
        return new Results.Tally(trials, recovered, proven);
    }
}
