package dev.coterie.deploy.faults;

import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Seeded observations for one graph on each partition, and the evidence and clusters that they must give.
 *
 * <p>A chapter adds two groups of four to each graph, with a false match between them that heavier pairs overrule. It
 * also replaces a vote, retracts one and deletes an item in earlier groups. The optimum is always the groups.
 */
final class Script {
    static final List<String> GRAPHS = IntStream.range(0, TopicLayout.DEFAULT_PARTITIONS)
            .mapToObj(partition -> IntStream.iterate(0, n -> n + 1)
                    .mapToObj(n -> "g" + n)
                    .filter(name -> Partitions.of(name, TopicLayout.DEFAULT_PARTITIONS) == partition)
                    .findFirst()
                    .orElseThrow())
            .toList();

    private record Vote(String a, String b, String observer) {}

    private final Random random = new Random(1);
    private final List<String> records = new ArrayList<>();
    /** The same for every graph. */
    private final Map<Integer, Map<Vote, Integer>> votesOfGroup = new TreeMap<>();

    private final Set<String> items = new HashSet<>();
    private int groups;
    private long clock;

    /** The next chapter as JSON Lines, shuffled: only its timestamps give its order. */
    synchronized String next(int pairsOfGroups) {
        int from = records.size();
        for (int left = pairsOfGroups; left > 0; left--) {
            int first = group();
            int second = group();
            vote(first, new Vote(item(first, 0), item(second, 0), "matcher"), 1);
            vote(first, new Vote(item(first, 1), item(second, 1), "matcher"), -4);
        }
        int old = random.nextInt(groups);
        vote(old, new Vote(item(old, 0), item(old, 1), "second"), random.nextInt(2, 9));
        retract(random.nextInt(groups));
        delete(random.nextInt(groups));
        List<String> chapter = new ArrayList<>(records.subList(from, records.size()));
        Collections.shuffle(chapter, random);
        return String.join("", chapter);
    }

    /** An item of the next chapter that is never deleted. */
    synchronized String nextItem() {
        return item(groups, 0);
    }

    synchronized String everything() {
        return String.join("", records);
    }

    /** As the rows of {@code export --pairs}. */
    synchronized Set<String> evidence() {
        Set<String> rows = new HashSet<>();
        votesOfGroup
                .values()
                .forEach(votes -> votes.forEach((vote, weight) ->
                        rows.add(String.join(",", vote.a(), vote.b(), "" + weight, vote.observer(), ""))));
        return rows;
    }

    synchronized Set<Set<String>> clusters() {
        return Downstream.clusters(items, item -> item.substring(0, item.indexOf('-')));
    }

    /** One false match is overruled between each two groups. */
    synchronized double cost() {
        return groups / 2.0;
    }

    private int group() {
        int group = groups++;
        votesOfGroup.put(group, new HashMap<>());
        for (int u = 0; u < 4; u++) {
            items.add(item(group, u));
            for (int v = 0; v < u; v++) {
                vote(group, new Vote(item(group, v), item(group, u), "matcher"), 3);
            }
        }
        return group;
    }

    private void vote(int group, Vote vote, int weight) {
        votesOfGroup.get(group).put(vote, weight);
        emit(pair(vote) + ",\"weight\":" + weight);
    }

    private void retract(int group) {
        Vote vote = new Vote(item(group, 1), item(group, 2), "matcher");
        votesOfGroup.get(group).remove(vote);
        emit(pair(vote) + ",\"retract\":true");
    }

    private void delete(int group) {
        String item = item(group, 3);
        items.remove(item);
        votesOfGroup.get(group).keySet().removeIf(vote -> vote.b().equals(item));
        emit("\"item\":\"" + item + "\",\"delete\":true");
    }

    private void emit(String fields) {
        clock++;
        GRAPHS.forEach(
                graph -> records.add("{\"graph\":\"" + graph + "\"," + fields + ",\"timestamp\":" + clock + "}\n"));
    }

    private static String pair(Vote vote) {
        return "\"a\":\"" + vote.a() + "\",\"b\":\"" + vote.b() + "\",\"observer\":\"" + vote.observer() + "\"";
    }

    /** Ids sort as their numbers do. */
    private static String item(int group, int member) {
        return "i" + (1_000_000 + group) + "-" + member;
    }
}
