package dev.coterie.bench.internal;

import dev.coterie.bench.internal.accuracy.AccuracyBenchmark;
import dev.coterie.bench.internal.alm.AlmBenchmark;
import dev.coterie.bench.internal.alm.KernelBenchmark;
import dev.coterie.bench.internal.experiment.Experiments;
import dev.coterie.bench.internal.ingest.IngestBenchmark;
import dev.coterie.bench.internal.quality.PenaltyBenchmark;
import dev.coterie.bench.internal.quality.PlantedBenchmark;
import dev.coterie.bench.internal.quality.QualityBenchmark;
import dev.coterie.bench.internal.quality.RaceBenchmark;
import dev.coterie.bench.internal.question.QuestionsBenchmark;
import dev.coterie.bench.internal.worker.LatencyBenchmark;
import dev.coterie.bench.internal.worker.ScaleBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code bench/run}. Each benchmark is a subcommand. */
@Command(
        name = "bench/run",
        description = "Measures Coterie beside its peers and baselines.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            HelpCommand.class,
            QualityBenchmark.class,
            PlantedBenchmark.class,
            PenaltyBenchmark.class,
            AccuracyBenchmark.class,
            RaceBenchmark.class,
            AlmBenchmark.class,
            KernelBenchmark.class,
            Experiments.class,
            QuestionsBenchmark.class,
            IngestBenchmark.class,
            ScaleBenchmark.class,
            LatencyBenchmark.class,
        })
public final class Bench {
    private Bench() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }
}
