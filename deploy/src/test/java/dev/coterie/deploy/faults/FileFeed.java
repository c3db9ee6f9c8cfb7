package dev.coterie.deploy.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A CSV table with the columns a, b and weight, handed out in parts as observations of one graph. */
final class FileFeed {
    static final String GRAPH = "file";

    /** {@code a} sorts before {@code b}. */
    record Vote(String a, String b, String observer, double weight) {
        List<String> pair() {
            return List.of(a, b);
        }
    }

    private final List<Vote> votes = new ArrayList<>();
    private int sent;

    /** Each repeat of a pair gets an observer of its own, so that the rows add up as they do for {@code load}. */
    FileFeed(String table) {
        Map<List<String>, Integer> repeats = new HashMap<>();
        for (Vote row : parse(table)) {
            assertThat(row.a()).as("the items of a row").isNotEqualTo(row.b());
            votes.add(new Vote(row.a(), row.b(), "row" + repeats.merge(row.pair(), 1, Integer::sum), row.weight()));
        }
    }

    /** Also reads what {@code export --pairs} writes. */
    static List<Vote> parse(String table) {
        return CsvReader.builder().ofNamedCsvRecord(table).stream()
                .map(FileFeed::vote)
                .toList();
    }

    /** As JSON Lines, the next of as many equal parts as are left. */
    String next(int partsLeft) {
        int from = sent;
        sent += (votes.size() - sent + partsLeft - 1) / partsLeft;
        return votes.subList(from, sent).stream()
                .map(vote -> JsonNodeFactory.instance
                                .objectNode()
                                .put("graph", GRAPH)
                                .put("a", vote.a())
                                .put("b", vote.b())
                                .put("observer", vote.observer())
                                .put("weight", vote.weight())
                        + "\n")
                .collect(Collectors.joining());
    }

    Set<Vote> sent() {
        return Set.copyOf(votes.subList(0, sent));
    }

    Set<String> items() {
        return sent().stream().flatMap(vote -> Stream.of(vote.a(), vote.b())).collect(Collectors.toSet());
    }

    /** The weight of the pairs so far that a clustering overrules. */
    double cost(Map<String, String> clusterOf) {
        return sent().stream()
                .collect(Collectors.groupingBy(Vote::pair, Collectors.summingDouble(Vote::weight)))
                .entrySet()
                .stream()
                .mapToDouble(pair -> {
                    boolean together = clusterOf
                            .get(pair.getKey().get(0))
                            .equals(clusterOf.get(pair.getKey().get(1)));
                    return Math.max(0, together ? -pair.getValue() : pair.getValue());
                })
                .sum();
    }

    private static Vote vote(NamedCsvRecord row) {
        List<String> items =
                Stream.of(row.getField("a"), row.getField("b")).sorted().toList();
        // Adding zero turns -0.0 into 0.0, which a record would tell apart.
        double weight = Double.parseDouble(row.getField("weight")) + 0.0;
        return new Vote(items.get(0), items.get(1), row.findField("observer").orElse(""), weight);
    }
}
