package dev.coterie.ingest.internal.votes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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

            assertThat(run(arrivals, random)).as("seed %d", seed).isEqualTo(DirectGraphs.of(originals));
        }
    }

    @Test
    void equalTimestampsGoByArrival() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<Observation> arrivals = Stream.generate(() -> DirectGraphs.random(random, 4, random.nextInt(4)))
                    .limit(random.nextInt(80))
                    .toList();

            assertThat(run(arrivals, random)).as("seed %d", seed).isEqualTo(DirectGraphs.of(arrivals));
        }
    }

    /** Under tiny budgets, with restarts from a partly compacted changelog, also in the middle of deletions. */
    private static Set<GraphChange> run(List<Observation> arrivals, Random random) {
        ApplierHarness harness = new ApplierHarness(GraphLimits.DEFAULTS, 1 + random.nextInt(30));
        for (int start = 0, end; start < arrivals.size(); start = end) {
            end = Math.min(arrivals.size(), start + 1 + random.nextInt(8));
            harness.send(arrivals.subList(start, end));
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
        return harness.pairs.state();
    }
}
