package dev.coterie.ingest.internal.votes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.ingest.internal.votes.ApplierHarness.Keyed;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BatchApplierPropertyTest {
    private static final int SEEDS = 1500;

    @Test
    void anyOrderAndDuplicationGivesTheDirectlyComputedGraph() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<Observation> originals = new ArrayList<>();
            for (int time = -20, end = random.nextInt(80) - 19; time < end; time++) {
                originals.add(DirectGraphs.random(random, 4, time));
            }
            List<Observation> arrivals = new ArrayList<>(originals);
            originals.stream().filter(unused -> random.nextInt(3) == 0).forEach(arrivals::add);
            Collections.shuffle(arrivals, random);

            assertThat(run(keyed("k", arrivals), random)).as("seed %d", seed).isEqualTo(DirectGraphs.of(originals));
        }
    }

    @Test
    void equalTimestampsOfOneKeyGoByArrival() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<Observation> arrivals = Stream.generate(() -> DirectGraphs.random(random, 4, random.nextInt(4)))
                    .limit(random.nextInt(80))
                    .toList();

            assertThat(run(keyed("k", arrivals), random)).as("seed %d", seed).isEqualTo(DirectGraphs.of(arrivals));
        }
    }

    @Test
    void withoutKeysARemovalWinsATieAndThenTheMostCautiousVote() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<Observation> arrivals = Stream.generate(() -> DirectGraphs.random(random, 4, random.nextInt(4)))
                    .limit(random.nextInt(60))
                    .toList();
            List<Observation> weakestFirst = arrivals.stream()
                    .sorted(Comparator.comparingDouble(BatchApplierPropertyTest::strength))
                    .toList();

            assertThat(run(keyed(null, arrivals), random)).as("seed %d", seed).isEqualTo(DirectGraphs.of(weakestFirst));
        }
    }

    @Test
    void noPartitioningChangesTheResultOfTies() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<String> keys = Arrays.asList("k", "k", "k", "l", "m", null);
            List<Keyed> sent = Stream.generate(() -> new Keyed(
                            keys.get(random.nextInt(keys.size())), DirectGraphs.random(random, 3, random.nextInt(2))))
                    .limit(random.nextInt(50))
                    .toList();

            assertThat(run(interleave(sent, random), random))
                    .as("seed %d", seed)
                    .isEqualTo(run(sent, random));
        }
    }

    /** A random order that keeps that of each key. */
    private static List<Keyed> interleave(List<Keyed> sent, Random random) {
        Map<String, Deque<Keyed>> byKey = new HashMap<>();
        sent.forEach(next ->
                byKey.computeIfAbsent(next.key(), unused -> new ArrayDeque<>()).add(next));
        List<Keyed> order = new ArrayList<>(sent);
        Collections.shuffle(order, random);
        order.replaceAll(
                next -> next.key() == null ? next : byKey.get(next.key()).remove());
        return order;
    }

    private static double strength(Observation observation) {
        if (observation instanceof Observation.Cast cast) {
            return switch (cast.vote().kind()) {
                case WEIGHT -> -cast.vote().weight();
                case MUST_LINK -> 10;
                case CANNOT_LINK -> 20;
            };
        } else if (observation instanceof Observation.SettingsChange change) {
            return Objects.requireNonNullElse(change.settings().timeLimitMillis(), 0L)
                    .doubleValue();
        }
        return observation instanceof Observation.Declaration ? 0 : 100;
    }

    private static List<Keyed> keyed(String key, List<Observation> observations) {
        return observations.stream().map(next -> new Keyed(key, next)).toList();
    }

    /** Under tiny budgets, with restarts from a partly compacted changelog, also in the middle of deletions. */
    private static Set<GraphChange> run(List<Keyed> arrivals, Random random) {
        StateSize size = new StateSize();
        ApplierHarness harness = new ApplierHarness(GraphLimits.DEFAULTS, 1 + random.nextInt(30), size);
        for (int start = 0, end; start < arrivals.size(); start = end) {
            end = Math.min(arrivals.size(), start + 1 + random.nextInt(8));
            harness.sendKeyed(arrivals.subList(start, end));
            while (random.nextBoolean()) {
                harness.tick();
            }
            if (random.nextInt(3) == 0) {
                harness.compact(random.nextInt(harness.changelog.size() + 1));
                harness.restart();
            }
        }
        harness.drain();
        assertThat(harness.accepted).isEqualTo(arrivals.size());
        long bytes = size.bytes();
        harness.restart();
        assertThat(size.bytes())
                .as("the size that was kept up equals that of a restore")
                .isEqualTo(bytes);
        return harness.pairs.state();
    }
}
