package dev.coterie.core.internal.certificate;

import dev.coterie.core.internal.check.Checker;
import dev.coterie.core.internal.check.Instance;
import dev.coterie.core.internal.check.Refusal;
import dev.coterie.core.internal.check.Verdict;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.solve.SolveResult;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes and verifies certificates. Neither closes the stream that it is given. */
public final class Certificates {
    private Certificates() {}

    public static void write(Evidence evidence, double unobservedPenalty, SolveResult result, OutputStream out)
            throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII), 1 << 16);
        new CertificateWriter(writer).write(instance(evidence).fingerprint(), unobservedPenalty, result);
        writer.flush();
    }

    /** Labels are any number for each item of the evidence, equal within a cluster. */
    public static Verdict verify(Evidence evidence, int[] labels, InputStream certificate) throws IOException, Refusal {
        return Checker.check(instance(evidence), labels, certificate);
    }

    private static Instance instance(Evidence evidence) {
        SignedGraph graph = evidence.graph();
        return new Instance(
                evidence.ids(),
                graph.offsets(),
                graph.neighbours(),
                graph.weights(),
                plain(evidence.mustLinks()),
                plain(evidence.cannotLinks()));
    }

    private static List<int[]> plain(List<Link> links) {
        return links.stream().map(link -> new int[] {link.a(), link.b()}).toList();
    }
}
