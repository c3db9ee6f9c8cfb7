package dev.coterie.core;

import dev.coterie.core.internal.certificate.Certificates;
import dev.coterie.core.internal.check.Refusal;
import dev.coterie.core.internal.check.Verdict;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.learn.VoteGraph;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A cost and a bound, derived from the graph by a checker that shares no code with the solvers. */
public final class Verification {
    private final Verdict verdict;

    private Verification(Verdict verdict) {
        this.verdict = verdict;
    }

    /**
     * Checks a certificate against a graph and a clustering. Leaves the stream open.
     *
     * @param clusters every item of the graph, each in one cluster
     * @throws InvalidProofException if the certificate does not prove its claims about these two
     */
    public static Verification of(
            Graph graph, Collection<? extends Collection<String>> clusters, InputStream certificate)
            throws IOException, InvalidProofException {
        return check(graph, null, clusters, certificate);
    }

    /**
     * As {@link #of}, and also accepts a certificate of {@link Solver#withLearning}, which may weigh the graph's votes by a
     * model that it states. The result then holds under that model, whatever it is.
     */
    public static Verification ofLearned(
            Graph graph, Collection<? extends Collection<String>> clusters, InputStream certificate)
            throws IOException, InvalidProofException {
        return check(graph, graph.votes(), clusters, certificate);
    }

    private static Verification check(
            Graph graph,
            @Nullable VoteGraph votes,
            Collection<? extends Collection<String>> clusters,
            InputStream certificate)
            throws IOException, InvalidProofException {
        try {
            return new Verification(
                    Certificates.verify(graph.evidence(), votes, labels(graph.evidence(), clusters), certificate));
        } catch (Refusal refusal) {
            throw new InvalidProofException(String.valueOf(refusal.getMessage()));
        }
    }

    private static int[] labels(Evidence evidence, Collection<? extends Collection<String>> clusters)
            throws InvalidProofException {
        int[] labels = new int[evidence.items()];
        Arrays.fill(labels, -1);
        int label = 0;
        for (Collection<String> cluster : clusters) {
            for (String id : cluster) {
                int item = evidence.indexOf(id);
                if (item < 0 || labels[item] >= 0) {
                    throw new InvalidProofException(
                            "the item \"" + id + "\" is " + (item < 0 ? "not in the graph" : "listed twice"));
                }
                labels[item] = label;
            }
            label++;
        }
        for (int item = 0; item < labels.length; item++) {
            if (labels[item] < 0) {
                throw new InvalidProofException("the item \"" + evidence.ids()[item] + "\" is in no cluster");
            }
        }
        return labels;
    }

    public double cost() {
        return verdict.cost();
    }

    public double lowerBound() {
        return verdict.bound();
    }

    /** {@link Status#OPTIMAL} or {@link Status#BOUNDED}. */
    public Status status() {
        return verdict.optimal() ? Status.OPTIMAL : Status.BOUNDED;
    }

    /** The penalty that the certificate was made with. It is part of the problem: check that it is the one you meant. */
    public double unobservedPenalty() {
        return verdict.unobservedPenalty();
    }
}
