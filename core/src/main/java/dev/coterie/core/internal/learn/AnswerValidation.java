package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.Subgraphs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves the offset and the penalty to where they predict the trusted answers best.
 *
 * <p>This is two-fold cross-validation: each half of the answers is imposed in turn, and the clustering is tested on
 * the other half. A move is made only if a sign test says that it gets more answers right.
 */
final class AnswerValidation {
    /** The offset's trial steps, in mean weights. */
    private static final double[] OFFSET_STEPS = {0.5, 0.25, 0.125, 0.0625};

    private static final double[] PENALTY_FACTORS = {4, 1.0 / 4, 1.0 / 16, 0};

    /** The standard deviations by which the answers gained must exceed those lost. */
    static final double SIGNIFICANCE = 2;

    /** Only the answers' surroundings are clustered, up to about this many votes. */
    private static final int MOST_VOTES = 150_000;

    private record Answer(Link pair, boolean together) {}

    private record Trial(EvidenceModel model, BitSet right) {
        int lead(Trial other) {
            return right.cardinality() - other.right.cardinality();
        }

        /** The lead in standard deviations of a sign test. */
        double deviations(Trial other) {
            BitSet differing = (BitSet) right.clone();
            differing.xor(other.right);
            return lead(other) / Math.sqrt(Math.max(1, differing.cardinality()));
        }

        boolean clearlyBetterThan(Trial other) {
            return deviations(other) > SIGNIFICANCE;
        }
    }

    private final ModelTrials trials;
    private final int[] region;
    private final List<Answer> answers = new ArrayList<>();
    private final List<TrustedAnswers> halves;

    private AnswerValidation(ModelTrials trials, int[] labels) {
        this.trials = trials;
        region = surroundings(trials, labels);
        SignedGraph signs = new Subgraphs(trials.answers.signs).on(region);
        for (int u = 0; u < signs.items(); u++) {
            for (int slot = signs.start(u); slot < signs.end(u) && signs.neighbour(slot) < u; slot++) {
                answers.add(new Answer(Link.of(u, signs.neighbour(slot)), signs.weight(slot) > 0));
            }
        }
        halves = List.of(half(0), half(1));
    }

    static Fit adjust(ModelTrials trials, Fit fit) {
        if (trials.answers.signs.pairs() <= SIGNIFICANCE * SIGNIFICANCE) {
            return fit;
        }
        AnswerValidation validation = new AnswerValidation(trials, fit.labels());
        Trial present = validation.test(fit.model());
        EvidenceModel model = validation
                .moveOffset(trials.givenPenalty.isPresent() ? present : validation.movePenalty(present))
                .model();
        if (model.equals(fit.model())) {
            return fit;
        }
        Fit moved = trials.fit(model);
        return validation.isOneSided() && fit.clearlyBetterThan(moved) ? fit : moved;
    }

    /** 1 if the first is clearly better, -1 if the second is, and otherwise 0. The answers decide before the score. */
    static int compare(ModelTrials trials, Fit first, Fit second) {
        double preference = preference(trials, first, second);
        if (Math.abs(preference) > SIGNIFICANCE) {
            return preference > 0 ? 1 : -1;
        }
        return first.clearlyBetterThan(second) ? 1 : second.clearlyBetterThan(first) ? -1 : 0;
    }

    /** The standard deviations by which the answers prefer the first fit to the second. */
    static double preference(ModelTrials trials, Fit first, Fit second) {
        if (trials.answers.signs.pairs() == 0) {
            return 0;
        }
        AnswerValidation validation = new AnswerValidation(trials, second.labels());
        return validation.test(first.model()).deviations(validation.test(second.model()));
    }

    /** Answers mostly of one kind are predicted ever better by ever larger moves, so then the evidence has a veto. */
    private boolean isOneSided() {
        long together = answers.stream().filter(Answer::together).count();
        return Math.min(together, answers.size() - together) < Math.max(2, answers.size() / 4);
    }

    private Trial movePenalty(Trial present) {
        double penalty = present.model().unobservedPenalty();
        Trial best = present;
        for (int i = 0; penalty > 0 && i < PENALTY_FACTORS.length; i++) {
            Trial trial =
                    test(present.model().withUnobservedPenalty(EvidenceModel.rounded(penalty * PENALTY_FACTORS[i])));
            best = trial.lead(best) > 0 ? trial : best;
        }
        return best.clearlyBetterThan(present) ? best : present;
    }

    /** A pattern search. Of two offsets that do equally well it takes the one nearer to the present. */
    private Trial moveOffset(Trial present) {
        double unit = trials.graph(present.model()).meanMagnitude();
        double origin = present.model().offset();
        Trial best = present;
        for (double step : OFFSET_STEPS) {
            double centre = best.model().offset();
            for (double offset : new double[] {centre - step * unit, centre + step * unit}) {
                Trial trial = test(present.model().withOffset(EvidenceModel.rounded(offset)));
                boolean nearer =
                        Math.abs(offset - origin) < Math.abs(best.model().offset() - origin);
                best = trial.lead(best) > 0 || (trial.lead(best) == 0 && nearer) ? trial : best;
            }
        }
        return best.clearlyBetterThan(present) ? best : present;
    }

    private Trial test(EvidenceModel model) {
        SignedGraph graph = new Subgraphs(trials.graph(model)).on(region);
        int[] sources = Labels.select(trials.votes.sources(), region);
        BitSet right = new BitSet();
        for (int half = 0; half < 2; half++) {
            int[] labels = trials.search.improve(
                    halves.get(1 - half).imposeOn(graph), sources, Labels.singletons(region.length));
            for (int i = half; i < answers.size(); i += 2) {
                Answer answer = answers.get(i);
                right.set(i, (labels[answer.pair().a()] == labels[answer.pair().b()]) == answer.together());
            }
        }
        return new Trial(model, right);
    }

    private TrustedAnswers half(int half) {
        List<Link> mustLinks = new ArrayList<>();
        List<Link> cannotLinks = new ArrayList<>();
        for (int i = half; i < answers.size(); i += 2) {
            (answers.get(i).together() ? mustLinks : cannotLinks)
                    .add(answers.get(i).pair());
        }
        return new TrustedAnswers(region.length, mustLinks, cannotLinks);
    }

    /** The items of whole clusters, ascending: those with answers, and then their neighbours, breadth first. */
    private static int[] surroundings(ModelTrials trials, int[] labels) {
        VoteGraph votes = trials.votes;
        SignedGraph signs = trials.answers.signs;
        Region region = new Region(votes, labels);
        for (int u = 0; u < labels.length && region.votes < MOST_VOTES / 2; u++) {
            for (int slot = signs.start(u); slot < signs.end(u); slot++) {
                region.addClusterOf(u);
                region.addClusterOf(signs.neighbour(slot));
            }
        }
        for (int next = 0; next < region.items.size() && region.votes < MOST_VOTES; next++) {
            int u = region.items.get(next);
            for (int slot = votes.offsets()[u]; slot < votes.offsets()[u + 1]; slot++) {
                region.addClusterOf(votes.neighbours()[slot]);
            }
        }
        return IntStream.range(0, labels.length)
                .filter(item -> region.clusters.get(labels[item]))
                .toArray();
    }

    private static final class Region {
        final List<Integer> items = new ArrayList<>();
        final BitSet clusters = new BitSet();
        double votes;

        private final int[] offsets;
        private final int[] labels;
        private final int[][] members;

        Region(VoteGraph graph, int[] labels) {
            this.offsets = graph.offsets();
            this.labels = labels;
            this.members = Labels.members(labels);
        }

        void addClusterOf(int item) {
            if (!clusters.get(labels[item])) {
                clusters.set(labels[item]);
                for (int member : members[labels[item]]) {
                    items.add(member);
                    votes += (offsets[member + 1] - offsets[member]) / 2.0;
                }
            }
        }
    }
}
