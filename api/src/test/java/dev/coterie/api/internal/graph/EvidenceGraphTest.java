package dev.coterie.api.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.observation.Vote;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class EvidenceGraphTest {
    private final EvidenceGraph graph = new EvidenceGraph();
    private final Map<List<String>, List<Vote>> votes = new HashMap<>();
    private final Map<String, String> clusters = new HashMap<>();

    @Test
    void votesThatCancelAsWrittenWeighNothing() {
        graph.setVotes("p", "q", List.of(Vote.of("x", 0.1), Vote.of("y", 0.2), Vote.of("z", -0.3)));
        int[] items = graph.items().handles().toArray();

        assertThat(graph.weight(items[0], items[1])).isZero();
    }

    @Test
    void whatIsKeptUpToDateEqualsWhatIsComputedAfresh() {
        SplittableRandom random = new SplittableRandom(1);
        for (int step = 0; step < 3_000; step++) {
            // Filling and draining in turn, so that handles are released and used again.
            boolean remove = random.nextDouble() < (step / 300 % 2 == 0 ? 0.2 : 0.95);
            int first = random.nextInt(8);
            String a = "i" + first;
            if (random.nextInt(3) == 0) {
                String cluster = remove ? null : "k" + random.nextInt(4);
                graph.place(a, cluster);
                clusters.compute(a, (unused, old) -> cluster);
            } else {
                String b = "i" + random.nextInt(first + 1, 9);
                List<Vote> cast = remove ? List.of() : randomVotes(random);
                graph.setVotes(a, b, cast);
                votes.compute(List.of(a, b), (unused, old) -> cast.isEmpty() ? null : cast);
            }
            checkMembers();
            checkVerdicts();
        }
    }

    private static List<Vote> randomVotes(SplittableRandom random) {
        List<Vote> cast = new ArrayList<>();
        for (int observer = random.nextInt(3); observer < 3; observer++) {
            cast.add(
                    switch (random.nextInt(10)) {
                        case 0 -> Vote.mustLink("o" + observer);
                        case 1 -> Vote.cannotLink("o" + observer);
                        default -> Vote.of("o" + observer, random.nextInt(-2, 3));
                    });
        }
        return cast;
    }

    private void checkMembers() {
        Set<String> known = new HashSet<>(clusters.keySet());
        votes.keySet().forEach(known::addAll);
        assertThat(graph.items().handles().mapToObj(graph.items()::name)).containsExactlyInAnyOrderElementsOf(known);
        Map<String, String> found = new HashMap<>();
        graph.clusters()
                .handles()
                .forEach(cluster -> Arrays.stream(graph.members(cluster))
                        .forEach(item -> found.put(
                                graph.items().name(item), graph.clusters().name(cluster))));
        assertThat(found).isEqualTo(clusters);
    }

    private void checkVerdicts() {
        Set<Long> overruled = new HashSet<>();
        Map<String, List<Integer>> tallies = new HashMap<>();
        votes.forEach((pair, cast) -> {
            int u = graph.items().find(pair.get(0));
            int v = graph.items().find(pair.get(1));
            assertThat(graph.votes(v, u)).containsExactlyInAnyOrderElementsOf(cast);
            if (!clusters.keySet().containsAll(pair)) {
                return;
            }
            int wanted = clusters.get(pair.get(0)).equals(clusters.get(pair.get(1))) ? 1 : -1;
            double sum = cast.stream().mapToDouble(VoteWeights::of).sum();
            if ((Double.isNaN(sum) ? -1 : sum) * wanted < 0) {
                overruled.add(PairKeys.of(u, v));
            }
            cast.forEach(vote -> tallies.merge(
                    vote.observer(),
                    List.of(1, VoteWeights.of(vote) * wanted < 0 ? 1 : 0),
                    (x, y) -> List.of(x.get(0) + y.get(0), x.get(1) + y.get(1))));
        });
        assertThat(new HashSet<>(graph.overruled().keySet())).isEqualTo(overruled);
        Map<String, List<Integer>> kept = new HashMap<>();
        graph.tallies().forEach(tally -> kept.put(tally.observer(), List.of(tally.votes(), tally.overruled())));
        assertThat(kept).isEqualTo(tallies);
    }
}
