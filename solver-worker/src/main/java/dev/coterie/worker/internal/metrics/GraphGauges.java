package dev.coterie.worker.internal.metrics;

import dev.coterie.core.internal.incremental.SolveEffort;
import dev.coterie.core.internal.solve.AlmReport;
import dev.coterie.protocol.internal.solution.Summary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Gauges labelled by graph, for the first graphs that a worker meets, so that the number of series is bounded. */
final class GraphGauges {
    static final int MOST_GRAPHS = 100;

    private final MeterRegistry registry;
    private final Map<String, Figures> graphs = new HashMap<>();

    GraphGauges(MeterRegistry registry) {
        this.registry = registry;
    }

    synchronized void update(String graph, Summary summary, SolveEffort effort) {
        Figures figures = graphs.get(graph);
        if (figures == null && graphs.size() < MOST_GRAPHS) {
            figures = new Figures(graph, summary);
            graphs.put(graph, figures);
        }
        if (figures != null) {
            figures.summary = summary;
            figures.alm = effort.alm().steps() > 0 ? effort.alm() : figures.alm;
        }
    }

    synchronized void remove(String graph) {
        Figures figures = graphs.remove(graph);
        if (figures != null) {
            figures.gauges.forEach(registry::remove);
        }
    }

    private final class Figures {
        final String graph;
        final List<Gauge> gauges = new ArrayList<>();
        volatile Summary summary;
        volatile AlmReport alm = AlmReport.NONE;

        Figures(String graph, Summary first) {
            this.graph = graph;
            summary = first;
            add("items", "Items in the last version", () -> summary.items());
            add("pairs", "Observed pairs in the last version", () -> summary.pairs());
            add("clusters", "Clusters in the last version", () -> summary.clusters());
            add("conflicts", "Must-links that a cannot-link overrules", () -> summary.conflicts());
            add("cost", "Cost of the last version", () -> summary.cost());
            add("bound", "Lower bound of the last version", () -> summary.lowerBound());
            add(
                    "unobserved.penalty",
                    "Unobserved penalty of the last version, given or learned",
                    () -> summary.unobservedPenalty());
            add("gap.ratio", "Share of the cost that the bound does not cover", this::gap);
            add("alm.lambda", "Last lambda of the paper's program", () -> alm.lambda());
            add("alm.rank", "Rank of K at that lambda", () -> alm.rank());
        }

        private double gap() {
            Summary last = summary;
            return last.cost() == 0 ? 0 : 1 - last.lowerBound() / last.cost();
        }

        private void add(String name, String description, Supplier<Number> value) {
            gauges.add(Gauge.builder("coterie.graph." + name, value)
                    .description(description)
                    .tag("graph", graph)
                    .register(registry));
        }
    }
}
