package dev.coterie.core.internal.certificate;

import dev.coterie.core.internal.check.Checker;
import dev.coterie.core.internal.check.Header;
import dev.coterie.core.internal.check.Instance;
import dev.coterie.core.internal.check.Refusal;
import dev.coterie.core.internal.check.Reweighing;
import dev.coterie.core.internal.check.Verdict;
import dev.coterie.core.internal.check.Votes;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.VoteGraph;
import dev.coterie.core.internal.learn.WeighedEvidence;
import dev.coterie.core.internal.solve.SolveResult;
import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes and verifies certificates. Neither closes the stream that it is given. */
public final class Certificates {
    private Certificates() {}

    public static void write(Evidence evidence, double unobservedPenalty, SolveResult result, OutputStream out)
            throws IOException {
        write(WeighedEvidence.asGiven(evidence, unobservedPenalty), result, out);
    }

    public static void write(WeighedEvidence problem, SolveResult result, OutputStream out) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII), 1 << 16);
        new CertificateWriter(writer)
                .write(
                        instance(problem.evidence()).fingerprint(),
                        problem.unobservedPenalty(),
                        problem.evidence().rule().duplicateFree(),
                        reweighing(problem.model(), problem.votes()),
                        result);
        writer.flush();
    }

    /** The model as a certificate states it for these votes, or null if it leaves them as they are. */
    public static @Nullable Reweighing reweighing(EvidenceModel model, @Nullable VoteGraph votes) {
        if (votes == null || !model.reweighs()) {
            return null;
        }
        List<Double> factors = Arrays.stream(votes.observers())
                .map(model::weightsOf)
                .flatMap(weights -> Stream.of(weights.similar(), weights.dissimilar()))
                .toList();
        return new Reweighing(model.offset(), model.sourceOffset(), factors);
    }

    /** What checking the certificate will need of the input. Leaves the stream where it was. */
    public static Header header(BufferedInputStream certificate) throws IOException, Refusal {
        certificate.mark(Integer.MAX_VALUE);
        Header header = Header.read(certificate);
        certificate.reset();
        // Otherwise the stream would keep all that is read from here on.
        certificate.mark(0);
        return header;
    }

    /** Labels are any number for each item of the evidence, equal within a cluster. */
    public static Verdict verify(Evidence evidence, int[] labels, InputStream certificate) throws IOException, Refusal {
        return Checker.check(instance(evidence), labels, certificate);
    }

    /** With the votes that the evidence was summed from, this also accepts a certificate that states a model. */
    public static Verdict verify(Evidence evidence, @Nullable VoteGraph votes, int[] labels, InputStream certificate)
            throws IOException, Refusal {
        return Checker.check(instance(evidence), votes == null ? null : plain(votes), labels, certificate);
    }

    private static Instance instance(Evidence evidence) {
        SignedGraph graph = evidence.graph();
        return new Instance(
                evidence.ids(),
                graph.offsets(),
                graph.neighbours(),
                graph.weights(),
                plain(evidence.mustLinks()),
                plain(evidence.cannotLinks()),
                evidence.rule().sourcesOfAll(evidence.items()));
    }

    private static Votes plain(VoteGraph votes) {
        return new Votes(
                votes.observers().length,
                votes.offsets(),
                votes.neighbours(),
                votes.observerOf(),
                votes.weights(),
                votes.sources());
    }

    private static List<int[]> plain(List<Link> links) {
        return links.stream().map(link -> new int[] {link.a(), link.b()}).toList();
    }
}
