package dev.coterie.cli.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.SolutionCodec;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.SolutionKey;
import dev.coterie.protocol.internal.solution.SolutionReader;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.SummaryModel;
import dev.coterie.protocol.internal.solution.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Drives random observations through ingest's applier, the worker and the api's replay, with Kafka as lists. Workers
 * crash and logs are compacted on the way. {@link Downstream} checks every version. For a longer run, set {@code
 * -Dsimulation.seeds}.
 */
class PipelineSimulationTest {
    private static final int MOST_STEPS = 100_000;

    private final SimulatedIngest ingest = new SimulatedIngest();
    private final List<SolutionEntry> solutions = new ArrayList<>();
    private final SolutionReader reader = new SolutionReader();
    private final Clustering replayed = new Clustering(Scenario.GRAPH);
    private final Downstream downstream = new Downstream();
    private final Set<SummaryModel> models = new HashSet<>();
    private long sequence;
    private boolean learning;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("simulation.seeds", 60));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyVersionKeepsTheInvariantsAndTheLastIsOfTheWholeInput(int seed) {
        simulate(seed);
    }

    /** Workers also differ in whether graphs learn by default, so that a restart can turn learning on or off. */
    @Test
    void withLearningEveryVersionKeepsThemForTheModelThatItNames() {
        Set<SummaryModel> met = new HashSet<>();
        seeds().forEach(seed -> {
            PipelineSimulationTest simulation = new PipelineSimulationTest();
            simulation.learning = true;
            assertThatCode(() -> simulation.simulate(seed)).as("seed %d", seed).doesNotThrowAnyException();
            met.addAll(simulation.models);
        });

        assertThat(met)
                .as("observers were weighed")
                .filteredOn(model -> !model.observers().isEmpty())
                .hasSizeGreaterThan(10);
    }

    private void simulate(int seed) {
        Random random = new Random(31L * seed + 7);
        int items = seed % 3 == 0 ? 18 : 4 + seed % 7;
        List<Observation> input = new Scenario(random, items, learning).arrivals(20 * items);

        run(random, input);

        Truth truth = Truth.ofInput(input);
        assertThat(Truth.ofLog(ingest.pairs))
                .as("the final graph equals the one computed from the input")
                .usingRecursiveComparison()
                .isEqualTo(truth);
        Summary last = replayed.summary();
        assertThat(replayed.items()).isEqualTo(truth.evidence().items());
        if (last != null) {
            assertThat(last.cost())
                    .isEqualTo(downstream
                            .cost(Truth.ofLog(ingest.pairs, last.model()))
                            .doubleValue());
            if (items <= 10 && truth.settings().method() == null) {
                assertThat(last.status()).as("a small graph ends proven").isEqualTo(Summary.Status.OPTIMAL);
            }
        }
    }

    private void run(Random random, List<Observation> input) {
        List<Observation> unsent = new ArrayList<>(input);
        unsent.add(new Observation.Marker(Scenario.GRAPH, "end"));
        SimulatedWorker worker = newWorker(random);
        for (int step = 0; !worker.step() || !acknowledged(); step++) {
            assertThat(step).as("the worker comes to rest").isLessThan(MOST_STEPS);
            assertThat(worker.halted()).as("no graph is halted").isZero();
            List<Observation> batch = unsent.subList(0, Math.min(unsent.size(), random.nextInt(3)));
            ingest.transact(batch);
            batch.clear();
            while (!worker.uncommitted.isEmpty() && random.nextInt(4) > 0) {
                commit(worker.uncommitted.remove());
            }
            if (random.nextInt(80) == 0) {
                worker = newWorker(random);
            }
            if (random.nextInt(60) == 0 && worker.uncommitted.isEmpty() && !acknowledged()) {
                solutions.clear();
                commit(replayed.checkpoint());
            }
        }
    }

    private SimulatedWorker newWorker(Random random) {
        return new SimulatedWorker(random, ingest.pairs, solutions, learning && random.nextInt(5) > 0);
    }

    private void theModelObeysTheSettings(SummaryModel model, GraphSettings settings) {
        if (settings.learn() != null || !learning) {
            assertThat(model != null)
                    .as("a graph learns when it is told to")
                    .isEqualTo(Boolean.TRUE.equals(settings.learn()));
        }
        if (model != null) {
            models.add(model);
            assertThat(settings.unobservedPenalty())
                    .as("a penalty that is given is kept")
                    .isIn(null, model.unobservedPenalty());
        }
    }

    private boolean acknowledged() {
        return solutions.stream().anyMatch(Acknowledgement.class::isInstance);
    }

    private void commit(SolutionEntry entry) {
        for (byte[] value : SolutionCodec.encode(entry)) {
            reader.accept(new SolutionKey(entry.graph(), sequence++).encode(), value)
                    .ifPresent(this::consume);
        }
    }

    private void consume(SolutionEntry entry) {
        solutions.add(entry);
        replayed.apply(entry);
        if (entry instanceof Version version) {
            Summary summary = version.summary();
            Truth snapshot = null;
            if (summary != null) {
                List<GraphChange> log = ingest.pairs.subList(0, (int) summary.offset());
                theModelObeysTheSettings(summary.model(), Truth.ofLog(log).settings());
                snapshot = Truth.ofLog(log, summary.model());
            }
            downstream.accept(version, replayed, snapshot);
        }
    }
}
