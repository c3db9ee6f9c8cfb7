package dev.coterie.bench.internal.quality;

import dev.coterie.bench.internal.Table;
import dev.coterie.core.Status;
import dev.coterie.core.internal.solve.SolveResult;
import java.util.ArrayList;
import java.util.List;

/** Counts the instances on which Coterie and the peers meet the index's costs and bounds. */
final class Scoreboard {
    static final List<String> PEERS = List.of("leidenalg", "scc", "scc_memetic");

    // The index rounds costs to three decimals and bounds to two.
    private static final double COST_ROUNDING = 0.0005;
    private static final double BOUND_ROUNDING = 0.005;

    private final int[] peersAtBest = new int[PEERS.size()];
    private final List<String> aboveBest = new ArrayList<>();
    private final List<String> belowReference = new ArrayList<>();
    private int instances;
    private int belowBest;
    private int proven;
    private int references;
    private double worstExcess;

    void add(Instance instance, SolveResult result) {
        instances++;
        double best = instance.number("best");
        for (int peer = 0; peer < peersAtBest.length; peer++) {
            peersAtBest[peer] += instance.number(PEERS.get(peer)) <= best + COST_ROUNDING ? 1 : 0;
        }
        if (result.cost() > best + COST_ROUNDING) {
            aboveBest.add(instance.name());
            worstExcess = Math.max(worstExcess, result.cost() / best - 1);
        }
        belowBest += result.cost() < best - COST_ROUNDING ? 1 : 0;
        proven += result.status() == Status.OPTIMAL ? 1 : 0;
        double reference = instance.number("reference_bound");
        references += Double.isNaN(reference) ? 0 : 1;
        if (result.bound() < reference - BOUND_ROUNDING) {
            belowReference.add(instance.name());
        }
    }

    void print() {
        Table table = new Table(
                "Of the instances run      ", "Result      ", "Target on the 55 public instances", "Missed on");
        table.row("At or below best", of(instances - aboveBest.size(), instances), "52", String.join(" ", aboveBest));
        table.row("Below best", of(belowBest, instances), "", "");
        table.row("Most above best", Table.number(100 * worstExcess) + "%", "0.2%", "");
        table.row("Proven optimal", of(proven, instances), "23; 30 with 30 s each", "");
        table.row(
                "At reference bound or more",
                of(references - belowReference.size(), references),
                "all, with 30 s each",
                String.join(" ", belowReference));
        for (int peer = 0; peer < peersAtBest.length; peer++) {
            table.row(PEERS.get(peer) + " at best", of(peersAtBest[peer], instances), "", "");
        }
    }

    private static String of(int count, int total) {
        return count + " of " + total;
    }
}
