package dev.coterie.bench.internal.quality;

import dev.coterie.bench.internal.Machine;
import dev.coterie.bench.internal.Table;
import dev.coterie.core.Status;
import dev.coterie.core.internal.certificate.Certificates;
import dev.coterie.core.internal.check.Refusal;
import dev.coterie.core.internal.check.Verdict;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveResult;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The default method on public instances. Exits with 1 if a bound exceeds a known cost or a certificate fails. */
@Command(name = "quality", description = "Cost, bound, status, time and ARI on each instance, beside the peers.")
public final class QualityBenchmark implements Callable<Integer> {
    @Parameters(paramLabel = "DATA", description = "The folder with INDEX.tsv.")
    Path folder = Path.of("");

    @Option(names = "--only", split = ",", paramLabel = "NAME", description = "Just these instances, such as zoo,soup.")
    List<String> names = new ArrayList<>();

    @Option(names = "--seconds", description = "The time limit of every instance, instead of the index's.")
    @Nullable
    Double seconds;

    @Option(names = "--seed", description = "The solver's seed.")
    long seed;

    @Option(names = "--verify", description = "Write each certificate and check it, after the timed solve.")
    boolean verify;

    private final List<String> faults = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        List<Instance> instances = Instance.in(folder, names);
        System.out.println(Machine.describe() + "; one JVM, cold at the first instance");
        Table table = new Table(
                "instance              ",
                "cost",
                "best",
                "bound",
                "ref. bound",
                "status",
                "seconds",
                "answer by ",
                "bound by  ",
                "leidenalg",
                "scc",
                "scc_memetic",
                "ARI",
                "ARI leidenalg",
                "ARI scc",
                "certificate");
        Scoreboard scoreboard = new Scoreboard();
        for (Instance instance : instances) {
            Evidence evidence = instance.read();
            double limit = seconds == null ? instance.number("seconds") : seconds;
            SolveResult result = GraphSolver.solve(evidence, Runs.within(limit).withSeed(seed));
            scoreboard.add(instance, result);
            if (result.bound() > instance.number("best") + 0.001) {
                faults.add(instance.name() + ": the bound " + result.bound() + " exceeds a known cost");
            }
            table.row(
                    instance.name(),
                    result.cost(),
                    instance.number("best"),
                    result.bound(),
                    instance.number("reference_bound"),
                    word(result.status()),
                    Runs.seconds(result),
                    word(result.answerStage()),
                    word(result.boundStage()),
                    instance.number("leidenalg"),
                    instance.number("scc"),
                    instance.number("scc_memetic"),
                    instance.ari(evidence, result.labels()),
                    instance.number("ari_leidenalg"),
                    instance.number("ari_scc"),
                    verify ? check(instance, evidence, result) : "");
        }
        scoreboard.print();
        faults.forEach(System.err::println);
        return faults.isEmpty() ? 0 : 1;
    }

    private String check(Instance instance, Evidence evidence, SolveResult result) throws IOException {
        ByteArrayOutputStream certificate = new ByteArrayOutputStream();
        Certificates.write(evidence, 0, result, certificate);
        try {
            Verdict verdict =
                    Certificates.verify(evidence, result.labels(), new ByteArrayInputStream(certificate.toByteArray()));
            double rounding = 1e-6 * result.cost();
            if (Math.abs(verdict.cost() - result.cost()) <= rounding
                    && verdict.bound() >= result.bound() - rounding
                    && (verdict.optimal() || result.status() != Status.OPTIMAL)) {
                return "verified";
            }
            faults.add(instance.name() + ": the certificate shows only " + verdict);
        } catch (Refusal refusal) {
            faults.add(instance.name() + ": " + refusal.getMessage());
        }
        return "FAILED";
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
