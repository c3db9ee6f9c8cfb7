package dev.coterie.fuzz;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What {@code testing/fuzz/run} calls. Jazzer finds its two methods by their names. */
public final class JazzerEntry {
    private static FuzzTarget target;

    private JazzerEntry() {}

    /** Takes a folder and the names of targets, or none for all. Writes their seeds there, and prints their names. */
    public static void main(String[] args) throws Exception {
        for (String name : args.length > 1 ? List.of(args).subList(1, args.length) : FuzzTargets.names()) {
            List<byte[]> seeds = FuzzTargets.named(name).seeds();
            Path corpus = Files.createDirectories(Path.of(args[0], name));
            for (int seed = 0; seed < seeds.size(); seed++) {
                Files.write(corpus.resolve("seed-" + seed), seeds.get(seed));
            }
            System.out.println(name);
        }
    }

    public static void fuzzerInitialize(String[] args) {
        target = FuzzTargets.named(args[0]);
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        target.checkOrRefuse(input);
    }
}
