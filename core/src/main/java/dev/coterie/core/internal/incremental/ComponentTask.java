package dev.coterie.core.internal.incremental;

import dev.coterie.core.Status;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveListener;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.core.internal.solve.WarmStart;
import dev.coterie.core.internal.solve.WarmState;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A component as it was at one moment, to be solved on any thread while the graph goes on changing. */
public final class ComponentTask {
    /** Enough for the reductions and a descent on a small component, however little time is left. */
    private static final Duration LEAST_TIME = Duration.ofMillis(1);

    /** Smaller parts of a disconnected component are not worth searching its warm state for. */
    private static final int WARM_PARTS_FROM = 32;

    /** Watches a task, and can stop it. */
    public interface Listener extends SolveListener {
        /** Called for each part that was solved, on the thread that solved it. */
        default void solved(boolean warm, SolveResult result) {}
    }

    final boolean first;

    /** Whether each connected part is solved alone, so that the component can be taken apart. */
    final boolean inParts;

    final List<WarmState> warmStates;

    private final Component component;
    private final GraphSnapshot snapshot;
    private final double penalty;
    private final int changesAtStart;
    private final int boundResetsAtStart;
    private final BigDecimal shiftAtStart;

    ComponentTask(
            Component component, boolean first, GraphSnapshot snapshot, double penalty, List<WarmState> warmStates) {
        this.component = component;
        this.first = first;
        this.snapshot = snapshot;
        this.penalty = penalty;
        this.warmStates = warmStates;
        inParts = first && component.maybeDisconnected;
        changesAtStart = component.changes;
        boundResetsAtStart = component.boundResets;
        shiftAtStart = component.shift;
    }

    public Component component() {
        return component;
    }

    public int items() {
        return snapshot.items().length;
    }

    /** Whether the component has changed since the task began. Only for the thread that changes the graph. */
    public boolean late() {
        return component.changes != changesAtStart;
    }

    /**
     * Solves the snapshot, warm from its clustering. The penalty is the graph's, whatever the settings say.
     *
     * @return an answer for each part, the largest last
     */
    public List<ComponentAnswer> solve(SolveSettings settings, Listener listener) {
        List<GraphSnapshot> parts = new ArrayList<>(inParts ? snapshot.components() : List.of(snapshot.sorted()));
        parts.sort(Comparator.comparingInt(part -> part.items().length));
        List<ComponentAnswer> answers = new ArrayList<>();
        Duration left = settings.timeLimit();
        for (GraphSnapshot part : parts) {
            Duration share = answers.size() + 1 < parts.size() ? left.dividedBy(2) : left;
            SolveSettings own = settings.withUnobservedPenalty(penalty)
                    .withTimeLimit(share.compareTo(LEAST_TIME) > 0 ? share : LEAST_TIME);
            ComponentAnswer answer = solve(part, own, listener);
            left = left.minusNanos(answer.effort().nanos());
            answers.add(answer);
        }
        return answers;
    }

    /** Turns a bound on the snapshot into one on the component as it is now. That is 0 if a change has voided it. */
    BigDecimal boundNow(BigDecimal bound) {
        return component.boundResets == boundResetsAtStart
                ? bound.add(component.shift.subtract(shiftAtStart))
                : BigDecimal.ZERO;
    }

    private ComponentAnswer solve(GraphSnapshot part, SolveSettings settings, Listener listener) {
        int[] items = part.items();
        if (items.length == 1) {
            return new ComponentAnswer(items, null, BigDecimal.ZERO, true, null, List.of(), SolveEffort.NONE);
        }
        Evidence evidence = part.evidence();
        int[] current = part.labels();
        List<WarmState> states = inParts && items.length < WARM_PARTS_FROM ? List.of() : warmStates;
        boolean warm = Labels.count(current) < current.length || !states.isEmpty();
        SolveResult result =
                GraphSolver.solve(evidence, settings, warm ? new WarmStart(current, states) : WarmStart.COLD, listener);
        listener.solved(warm, result);
        boolean differs = result.status() != Status.FAILED && !Arrays.equals(result.labels(), current);
        return new ComponentAnswer(
                items,
                differs
                        ? new Proposal(items, evidence.ids(), GraphSnapshot.connectedParts(evidence, result.labels()))
                        : null,
                result.exactBound(),
                result.status() == Status.OPTIMAL,
                result.failure(),
                result.warmStates(),
                SolveEffort.of(result, evidence.graph().pairs(), warm));
    }
}
