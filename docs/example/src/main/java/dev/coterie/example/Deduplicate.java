package dev.coterie.example;

import dev.coterie.core.Graph;
import dev.coterie.core.InvalidProofException;
import dev.coterie.core.Solution;
import dev.coterie.core.Solver;
import dev.coterie.core.Verification;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;

/** Clusters five customer records despite a false match, takes a correction, and checks the proof. */
public final class Deduplicate {
    private Deduplicate() {}

    public static void main(String[] args) throws IOException, InvalidProofException {
        run(System.out);
    }

    static void run(PrintStream out) throws IOException, InvalidProofException {
        Graph.Builder evidence = Graph.builder()
                .add("a1", "a2", 3)
                .add("a2", "a3", 2)
                .add("b1", "b2", 3)
                .similar("a2", "b1") // Connected components would make one customer of all five.
                .add("a1", "b2", -2);
        Solver solver = Solver.create().withTimeLimit(Duration.ofSeconds(2));
        Solution first = solver.solve(evidence.build());
        out.println(first.clusters() + " costs " + first.cost() + ": " + first.status());

        Graph corrected = evidence.cannotLink("a2", "a3").build();
        Solution second = solver.solve(corrected, first);
        out.println(second.clusters() + " costs " + second.cost() + ": " + second.status());

        ByteArrayOutputStream certificate = new ByteArrayOutputStream();
        second.writeCertificate(certificate);
        Verification checked =
                Verification.of(corrected, second.clusters(), new ByteArrayInputStream(certificate.toByteArray()));
        out.println("No clustering costs less than " + checked.lowerBound());
    }
}
