package dev.coterie.fuzz;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.InvalidProofException;
import dev.coterie.core.Solution;
import dev.coterie.core.Solver;
import dev.coterie.core.Status;
import dev.coterie.core.Verification;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A certificate, after one byte that picks a small graph. It is checked against a poor clustering, whose cost leaves room
 * for a false bound. No bound that it proves may exceed the optimum, and it may not prove that clustering optimal.
 */
final class CertificateTarget implements FuzzTarget {
    /** Every kind of step, for the fuzzer to vary. They prove little, but are valid on any of the graphs. */
    private static final List<String> STEPS = List.of(
            "kernel 0 exhaustive end",
            "kernel 1 branch 2 3 dual cycle 1 3 2 3 4 sum dual sides 0.5 1 2 2 3 4 sum end",
            "merge 2 3 1 1 part 3 2 4 5 kernel 0.5 dual matrix 0.51 -0.5 0.51 0.5 -0.5 0.51 sum end end");

    private final List<SmallGraph> graphs =
            IntStream.range(0, 6).mapToObj(SmallGraph::new).toList();

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (int number = 0; number < graphs.size(); number++) {
            SmallGraph graph = graphs.get(number);
            for (double penalty : new double[] {0, 0.25}) {
                Solution solution = Solver.create()
                        .withThreads(1)
                        .withUnobservedPenalty(penalty)
                        .solve(graph.graph());
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                solution.writeCertificate(out);
                String own = (char) number
                        + out.toString(US_ASCII)
                                .replaceFirst(
                                        "cost \\S+", "cost " + graph.poorCost().toPlainString())
                                .replaceFirst("bound \\S+", "bound 0")
                                .replaceFirst("status \\S+", "status bounded");
                seeds.add(own.getBytes(US_ASCII));
                String head = own.substring(0, own.indexOf("bounded")) + "bounded component 6 0 1 2 3 4 5 "
                        + (graph.constrained() ? "fine 4 5 2 " : "");
                STEPS.forEach(steps -> seeds.add((head + steps + " done").getBytes(US_ASCII)));
            }
        }
        return seeds;
    }

    @Override
    public Class<? extends Exception> refusal() {
        return InvalidProofException.class;
    }

    @Override
    public void check(byte[] input) throws IOException, InvalidProofException {
        if (input.length == 0) {
            return;
        }
        SmallGraph graph = graphs.get(Math.floorMod(input[0], graphs.size()));
        Verification verified = Verification.of(
                graph.graph(), graph.poorClusters(), new ByteArrayInputStream(input, 1, input.length - 1));
        BigDecimal optimum = graph.optimum(BigDecimal.valueOf(verified.unobservedPenalty()));
        assertThat(verified.lowerBound()).isLessThanOrEqualTo(optimum.doubleValue());
        if (verified.status() == Status.OPTIMAL) {
            assertThat(graph.poorCost()).isEqualByComparingTo(optimum);
        }
    }
}
