package dev.coterie.bench.internal.experiment;

import dev.coterie.core.internal.graph.PlantedPartition;
import java.util.List;

/**
 * One of the paper's figures, as curves over a shared axis. In the first four the axis is the control parameter of the
 * paper's recovery theorem, {@code p0 (1 - 2τ)² K² / n} up to logarithms, under which it expects the curves to coincide.
 */
record Sweep(
        String name, String title, String axis, String varied, List<Integer> curves, List<Double> grid, Model model) {
    static final List<Sweep> ALL = List.of(
            new Sweep(
                    "observed-by-items",
                    "τ = 0.2, K = n/4",
                    "p0 n / ln n",
                    "n",
                    List.of(300, 1000),
                    List.of(12.0, 18.0, 24.0, 30.0, 38.0, 48.0),
                    (n, x) -> new PlantedPartition(n, n / 4, x * Math.log(n) / n, 0.2)),
            new Sweep(
                    "observed-by-size",
                    "n = 1000, τ = 0.2",
                    "p0 K² / n",
                    "K",
                    List.of(125, 250),
                    List.of(4.0, 6.0, 9.0, 12.0, 15.0, 20.0),
                    (k, x) -> new PlantedPartition(1000, k, x * 1000 / k / k, 0.2)),
            new Sweep(
                    "noise-by-items",
                    "p0 = 0.2, K = n/4",
                    "(1 − 2τ) √(n / ln n)",
                    "n",
                    List.of(600, 1200),
                    List.of(5.0, 6.0, 7.0, 8.0, 9.0),
                    (n, x) -> new PlantedPartition(n, n / 4, 0.2, (1 - x * Math.sqrt(Math.log(n) / n)) / 2)),
            new Sweep(
                    "noise-by-size",
                    "n = 1000, p0 = 0.6",
                    "(1 − 2τ) K / √n",
                    "K",
                    List.of(100, 250),
                    List.of(1.5, 2.0, 2.5, 3.0, 3.6),
                    (k, x) -> new PlantedPartition(1000, k, 0.6, (1 - x * Math.sqrt(1000) / k) / 2)),
            new Sweep(
                    "spectral",
                    "n = 2000, K = 200, τ = 0.1",
                    "p0",
                    "n",
                    List.of(2000),
                    List.of(0.06, 0.09, 0.12, 0.15, 0.2, 0.25, 0.35),
                    (n, x) -> new PlantedPartition(n, 200, x, 0.1)));

    /** The model at a point. The curve is a value of n or of K. */
    interface Model {
        PlantedPartition at(int curve, double x);
    }

    List<Contender> contenders() {
        return curves.size() == 1 ? List.of(Contender.values()) : List.of(Contender.PAPER, Contender.AUTO);
    }

    /** The points of a curve at which the model's probabilities are possible. */
    List<Double> grid(int curve) {
        return grid.stream()
                .filter(x ->
                        model.at(curve, x).observed() <= 1 && model.at(curve, x).noise() >= 0)
                .toList();
    }
}
