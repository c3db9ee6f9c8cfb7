package dev.coterie.bench.internal.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.core.internal.graph.SignedGraph;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Traag's leidenalg in a Python process. Its CPM quality at resolution 0 is our objective, without a penalty. The
 * variable {@code PYTHON} names an interpreter other than the system's.
 */
public final class Leidenalg {
    private Leidenalg() {}

    /** Iterates until stable, with seed 0. */
    public static PeerRun solve(SignedGraph graph) throws IOException, InterruptedException {
        return reach(graph, 0, -1, Double.MAX_VALUE);
    }

    /** Iterates until the cost is at most {@code target}, nothing changes, or so many seconds have passed. */
    public static PeerRun reach(SignedGraph graph, long seed, double target, double limit)
            throws IOException, InterruptedException {
        String python = Objects.requireNonNullElse(System.getenv("PYTHON"), "/usr/bin/python3");
        Path pairs = Files.createTempFile("coterie-peer", ".txt");
        try {
            write(graph, pairs);
            Process process = new ProcessBuilder(python, "-c", script(), "" + seed, "" + target, "" + limit)
                    .redirectInput(pairs.toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            List<String> lines = process.inputReader(UTF_8).lines().toList();
            if (process.waitFor() != 0) {
                throw new IOException("leidenalg failed under " + python
                        + ": install python3-leidenalg, or set PYTHON to an interpreter that has it");
            }
            return new PeerRun(
                    lines.stream().skip(1).mapToInt(Integer::parseInt).toArray(), Double.parseDouble(lines.get(0)));
        } finally {
            Files.delete(pairs);
        }
    }

    private static String script() throws IOException {
        try (InputStream in = Leidenalg.class.getResourceAsStream("leiden.py")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
        }
    }

    private static void write(SignedGraph graph, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(graph.items() + "\n");
            for (int u = 0; u < graph.items(); u++) {
                for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
                    out.write(u + " " + graph.neighbour(slot) + " " + graph.weight(slot) + "\n");
                }
            }
        }
    }
}
