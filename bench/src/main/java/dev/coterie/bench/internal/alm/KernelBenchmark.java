package dev.coterie.bench.internal.alm;

import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.DenseMatrix;
import dev.coterie.core.internal.linalg.Kernels;
import dev.coterie.core.internal.linalg.ScalarKernels;
import dev.coterie.core.internal.linalg.SparseMatrix;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;

/** The kernels on one thread, at the sizes of a step on 2,000 items and 500,000 pairs. */
@Command(name = "kernels", description = "JMH on the linear algebra's kernels, with and without the Vector API.")
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark implements Callable<Integer> {
    private static final int ITEMS = 2000;
    private static final int WIDTH = 16;

    @Param({"false", "true"})
    public boolean vector;

    /** Kept apart, so that listing the benchmarks does not build them. */
    @State(Scope.Thread)
    public static class Operands {
        private final SignedGraph graph = new PlantedPartition(ITEMS, 200, 0.25, 0.1).graph(1);
        private final SparseMatrix sparse = new SparseMatrix(graph.offsets(), graph.neighbours(), graph.weights());
        private final DenseMatrix dense = random(ITEMS);
        private final DenseMatrix block = random(WIDTH);
        private final DenseMatrix image = random(WIDTH);

        private static DenseMatrix random(int columns) {
            double[] entries =
                    new SplittableRandom(1).doubles((long) ITEMS * columns).toArray();
            return new DenseMatrix(entries, 0, ITEMS, columns, columns);
        }
    }

    @Benchmark
    public void denseProduct(Operands on) {
        kernels().multiplyAdd(1, on.dense, false, on.block, on.image);
    }

    @Benchmark
    public void sparseProduct(Operands on) {
        kernels().sparseMultiplyAdd(on.sparse, on.block, on.image, 0, ITEMS);
    }

    @Benchmark
    public void sampledProduct(Operands on) {
        kernels().sample(on.block, on.image, on.sparse, 0, ITEMS);
    }

    private Kernels kernels() {
        return vector ? Kernels.FASTEST : new ScalarKernels();
    }

    @Override
    public Integer call() throws RunnerException {
        new Runner(new OptionsBuilder().include(KernelBenchmark.class.getName()).build()).run();
        return 0;
    }
}
