package dev.coterie.core;

import dev.coterie.core.internal.certificate.Certificates;
import dev.coterie.core.internal.explain.ItemConfidence;
import dev.coterie.core.internal.graph.Constraints;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.WeighedEvidence;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.WarmStart;
import dev.coterie.core.internal.solve.WarmState;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A clustering of every item of a graph, and what is proven about it. Immutable. */
public final class Solution {
    interface CertificateSource {
        void write(OutputStream out) throws IOException;
    }

    /** What was solved. An incremental solver assembles its evidence only if that is needed. */
    record Problem(Supplier<Evidence> evidence, EvidenceModel model, boolean learned) {}

    private final Problem problem;
    private final String[] ids;
    private final int[] labels;
    private final double cost;
    private final double lowerBound;
    private final Status status;
    private final @Nullable String failure;
    private final Constraints constraints;
    private final List<WarmState> warmStates;
    private final CertificateSource certificate;

    /** Made on first use. Threads that race make equal ones. */
    private volatile @Nullable IntToDoubleFunction confidences;

    Solution(WeighedEvidence weighed, boolean learned, SolveResult result) {
        this(
                new Problem(weighed::evidence, weighed.model(), learned),
                weighed.evidence().ids(),
                result.labels(),
                result.cost(),
                result.bound(),
                result.status(),
                result.failure(),
                result.constraints(),
                result.warmStates(),
                out -> Certificates.write(weighed, result, out));
    }

    Solution(
            Problem problem,
            String[] ids,
            int[] labels,
            double cost,
            double lowerBound,
            Status status,
            @Nullable String failure,
            Constraints constraints,
            List<WarmState> warmStates,
            CertificateSource certificate) {
        this.problem = problem;
        this.ids = ids;
        this.labels = labels;
        this.cost = cost;
        this.lowerBound = lowerBound;
        this.status = status;
        this.failure = failure;
        this.constraints = constraints;
        this.warmStates = warmStates;
        this.certificate = certificate;
    }

    /** The clusters, each sorted, in the order of their first items. */
    public List<List<String>> clusters() {
        return Arrays.stream(Labels.members(labels))
                .map(members -> ids(Arrays.stream(members).boxed().toList()))
                .toList();
    }

    /**
     * The position of the item's cluster in {@link #clusters}.
     *
     * @throws NoSuchElementException if the graph has no such item
     */
    public int clusterOf(String item) {
        return labels[indexOf(item)];
    }

    /**
     * How firmly the item sits in its cluster, from 0 to 1. This ranks items for review, and is not a probability.
     *
     * @throws NoSuchElementException if the graph has no such item
     */
    public double confidence(String item) {
        IntToDoubleFunction known = confidences;
        if (known == null) {
            known = ItemConfidence.of(problem.evidence().get(), labels, unobservedPenalty());
            confidences = known;
        }
        return known.applyAsDouble(indexOf(item));
    }

    /** The penalty, given or learned, under which the cost and the bound hold. */
    public double unobservedPenalty() {
        return problem.model().unobservedPenalty();
    }

    /** What was added to each observed pair's weight. It is 0 without {@link Solver#withLearning}. */
    public double offset() {
        return problem.model().offset();
    }

    /** What a vote of this observer counted for. The name of the votes that were added without one is empty. */
    public double weightOf(String observer, double vote) {
        return problem.model().weight(observer, vote).doubleValue();
    }

    public double cost() {
        return cost;
    }

    /** No clustering that keeps the constraints costs less than this. */
    public double lowerBound() {
        return lowerBound;
    }

    /** When this is {@link Status#FAILED}, the clusters are only the best at hand, and not the paper's answer. */
    public Status status() {
        return status;
    }

    /** Why the status is {@link Status#FAILED}. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** For each must-link that was dropped, the chain of must-links between the two items of a cannot-link, or two of one duplicate-free source. */
    public List<List<String>> conflicts() {
        return constraints.conflicts().stream()
                .map(conflict -> ids(constraints.chain(conflict)))
                .toList();
    }

    /**
     * Writes the proof of {@link #lowerBound}, which {@link Verification} checks. Leaves the stream open.
     *
     * <p>For a solution of an {@link IncrementalSolver} this first solves the whole graph again, within the time limit. The
     * certificate holds the bound of that solve, which may differ from {@link #lowerBound}.
     */
    public void writeCertificate(OutputStream out) throws IOException {
        certificate.write(out);
    }

    WarmStart startFor(Graph graph) {
        String[] later = graph.evidence().ids();
        int[] earlier = new int[later.length];
        for (int item = 0; item < later.length; item++) {
            int before = Arrays.binarySearch(ids, later[item]);
            earlier[item] = before < 0 ? -1 : labels[before];
        }
        return new WarmStart(earlier, warmStates);
    }

    @Nullable
    EvidenceModel learnedModel() {
        return problem.learned() ? problem.model() : null;
    }

    private int indexOf(String item) {
        int index = Arrays.binarySearch(ids, item);
        if (index < 0) {
            throw new NoSuchElementException("The graph has no item \"" + item + "\"");
        }
        return index;
    }

    private List<String> ids(List<Integer> items) {
        return items.stream().map(item -> ids[item]).toList();
    }
}
