package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.bound.MatchingBound;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.SourceRule;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.reduce.UnconstrainedGraph;
import dev.coterie.core.internal.search.DuplicateFreeSearch;
import dev.coterie.core.internal.search.LocalSearch;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One component under a {@link SourceRule}.
 *
 * <p>A {@link MatchingBound} comes first, and settles two sources. Where it leaves a gap, the component is solved with only
 * some of the rule's cannot-links. That is a relaxation, so its bound holds under the rule. If its answer breaks the
 * rule, the links that it breaks are added and it is solved again. The answer kept here always obeys the whole rule: it
 * is the best that {@link DuplicateFreeSearch} has made of the relaxed ones.
 */
final class DuplicateFreeSolve implements OpenComponent {
    /** Descents are much cheaper than proofs, so this many of them look for missing links first. */
    private static final int DESCENTS = 4;

    private final ComponentInput component;
    private final SignedGraph graph;
    private final int[] sources;
    private final WarmStart start;
    private final SolveContext context;
    /** With the user's constraints only. */
    private final UnconstrainedGraph plain;

    private int[] labels;
    private BigDecimal cost;
    private @Nullable SourceCannotLinks links;
    private @Nullable ComponentSolve relaxed;
    /** Of the matching and the relaxed solves that have ended, the one with the highest bound. */
    private ComponentResult proven;

    DuplicateFreeSolve(
            ComponentInput component, SignedGraph graph, SourceRule rule, WarmStart start, SolveContext context) {
        this.component = component;
        this.graph = graph;
        this.start = start;
        this.context = context;
        sources = Arrays.stream(component.items()).map(rule::sourceOf).toArray();
        plain = UnconstrainedGraph.of(graph, component.mustLinks(), component.cannotLinks());
        int[] previous = start.labels();
        labels = repair(
                previous == null ? Labels.singletons(graph.items()) : Labels.select(previous, component.items()));
        cost = graph.exactCost(labels);
        long started = System.nanoTime();
        MatchingBound matching = MatchingBound.of(graph, sources, component.cannotLinks(), context.deadline());
        context.clock().charge(StageName.MATCHING, started);
        proven = new ComponentResult(
                labels,
                cost,
                matching.value(),
                ComponentProof.ofMatching(component.items(), matching),
                List.of(new ComponentResult.OfKernel(
                        graph.pairs(), StageName.MATCHING, StageName.MATCHING, AlmReport.NONE, null, null)));
        offer(matching.labels());
        if (worthGoingOn()) {
            relax();
            afterRound();
        }
    }

    private boolean worthGoingOn() {
        return proven.bound().compareTo(cost) < 0 && !context.deadline().expired();
    }

    private SourceCannotLinks links() {
        if (links == null) {
            links = new SourceCannotLinks(graph, sources);
            linkByDescents(links);
        }
        return links;
    }

    private void linkByDescents(SourceCannotLinks explicit) {
        for (int i = 0; i < DESCENTS && graph.items() > Proof.Exhaustive.MAX_ITEMS && worthGoingOn(); i++) {
            UnconstrainedGraph fined = UnconstrainedGraph.of(
                    graph, component.mustLinks(), explicit.addTo(component).cannotLinks());
            int[] found = fined.restore(LocalSearch.polish(
                    fined.graph(), fined.project(labels), context.settings().seed(), context.deadline()));
            offer(found);
            if (!explicit.addBrokenBy(found)) {
                return;
            }
        }
    }

    private void relax() {
        SourceCannotLinks explicit = links();
        if (worthGoingOn()) {
            relaxed = new ComponentSolve(explicit.addTo(component), graph, start, context);
            relaxed.offer(labels);
        }
    }

    @Override
    public void afterRound() {
        while (relaxed != null && relaxed.done()) {
            int[] found = endRelaxed(relaxed);
            if (worthGoingOn() && links().addBrokenBy(found)) {
                relax();
            }
        }
    }

    /** Takes the relaxed solve's bound and answer, and returns that answer. */
    private int[] endRelaxed(ComponentSolve solve) {
        ComponentResult result = solve.finish();
        relaxed = null;
        if (result.bound().compareTo(proven.bound()) >= 0) {
            proven = result;
        }
        if (keepsRule(result.labels()) && result.cost().compareTo(cost) <= 0) {
            // This one has had its ties settled.
            labels = result.labels();
            cost = result.cost();
        } else {
            offer(result.labels());
        }
        return result.labels();
    }

    private boolean keepsRule(int[] clustering) {
        LongOpenHashSet held = new LongOpenHashSet();
        return IntStream.range(0, sources.length)
                .filter(item -> sources[item] != SourceRule.FREE)
                .allMatch(item -> held.add((long) clustering[item] << 32 | sources[item]));
    }

    private void offer(int[] clustering) {
        int[] repaired = repair(clustering);
        // The mixture comes first, so that on a tie the present clusters stay wherever they can.
        for (int[] candidate : List.of(TieBreaker.keepPrevious(graph, labels, repaired), repaired)) {
            BigDecimal candidateCost = graph.exactCost(candidate);
            if (candidateCost.compareTo(cost) < 0) {
                labels = candidate;
                cost = candidateCost;
            }
        }
    }

    private int[] repair(int[] clustering) {
        long started = System.nanoTime();
        int[] repaired = Labels.normalize(plain.restore(DuplicateFreeSearch.improve(
                plain.graph(), sources, plain.groups(), plain.project(clustering), context.deadline())));
        context.clock().charge(StageName.DESCENT, started);
        return repaired;
    }

    @Override
    public List<KernelSolve> kernels() {
        return relaxed == null ? List.of() : relaxed.kernels();
    }

    @Override
    public BigDecimal cost() {
        return cost;
    }

    @Override
    public BigDecimal bound() {
        return relaxed == null ? proven.bound() : proven.bound().max(relaxed.bound());
    }

    @Override
    public ComponentResult finish() {
        if (relaxed != null) {
            endRelaxed(relaxed);
        }
        return new ComponentResult(labels, cost, proven.bound(), proven.proof(), proven.kernels());
    }
}
