package dev.coterie.bench.internal.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The finished points of the experiments, in a CSV file that grows a line at a time so that a run can resume. */
final class Results {
    private static final String HEADER = "sweep,curve,x,method,trials,recovered,proven\n";

    private final Path file;
    private final Map<Point, Tally> tallies = new HashMap<>();

    record Point(String sweep, int curve, double x, String method) {}

    record Tally(int trials, int recovered, int proven) {}

    Results(Path file) throws IOException {
        this.file = file;
        if (!Files.exists(file)) {
            Files.writeString(file, HEADER);
        }
        Files.readString(file)
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(cells -> tallies.put(
                        new Point(cells[0], Integer.parseInt(cells[1]), Double.parseDouble(cells[2]), cells[3]),
                        new Tally(Integer.parseInt(cells[4]), Integer.parseInt(cells[5]), Integer.parseInt(cells[6]))));
    }

    Optional<Tally> get(Point point) {
        return Optional.ofNullable(tallies.get(point));
    }

    void add(Point point, Tally tally) throws IOException {
        tallies.put(point, tally);
        String line = point.sweep() + "," + point.curve() + "," + point.x() + "," + point.method() + ","
                + tally.trials() + "," + tally.recovered() + "," + tally.proven() + "\n";
        Files.writeString(file, line, StandardOpenOption.APPEND);
    }
}
