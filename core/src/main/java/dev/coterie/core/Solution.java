package dev.coterie.core;

import dev.coterie.core.internal.certificate.Certificates;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.WarmStart;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;

/** A clustering of every item of a graph, and what is proven about it. Immutable. */
public final class Solution {
    private final Evidence evidence;
    private final double unobservedPenalty;
    private final SolveResult result;

    Solution(Evidence evidence, double unobservedPenalty, SolveResult result) {
        this.evidence = evidence;
        this.unobservedPenalty = unobservedPenalty;
        this.result = result;
    }

    /** The clusters, each sorted, in the order of their first items. */
    public List<List<String>> clusters() {
        return Arrays.stream(Labels.members(result.labels()))
                .map(members -> ids(Arrays.stream(members).boxed().toList()))
                .toList();
    }

    /**
     * The position of the item's cluster in {@link #clusters}.
     *
     * @throws NoSuchElementException if the graph has no such item
     */
    public int clusterOf(String item) {
        int index = evidence.indexOf(item);
        if (index < 0) {
            throw new NoSuchElementException("The graph has no item \"" + item + "\"");
        }
        return result.labels()[index];
    }

    public double cost() {
        return result.cost();
    }

    /** No clustering that keeps the constraints costs less than this. */
    public double lowerBound() {
        return result.bound();
    }

    /** When this is {@link Status#FAILED}, the clusters are only the best at hand, and not the paper's answer. */
    public Status status() {
        return result.status();
    }

    /** Why the status is {@link Status#FAILED}. */
    public Optional<String> failure() {
        return Optional.ofNullable(result.failure());
    }

    /** For each must-link that was dropped, the chain of must-links between the two items of a cannot-link. */
    public List<List<String>> conflicts() {
        return result.constraints().conflicts().stream()
                .map(conflict -> ids(result.constraints().chain(conflict)))
                .toList();
    }

    /** Writes the proof of {@link #lowerBound}, which {@link Verification} checks. Leaves the stream open. */
    public void writeCertificate(OutputStream out) throws IOException {
        Certificates.write(evidence, unobservedPenalty, result, out);
    }

    WarmStart startFor(Graph graph) {
        String[] ids = graph.evidence().ids();
        int[] labels = new int[ids.length];
        for (int item = 0; item < ids.length; item++) {
            int before = evidence.indexOf(ids[item]);
            labels[item] = before < 0 ? -1 : result.labels()[before];
        }
        return new WarmStart(labels, result.warmStates());
    }

    private List<String> ids(List<Integer> items) {
        return items.stream().map(item -> evidence.ids()[item]).toList();
    }
}
