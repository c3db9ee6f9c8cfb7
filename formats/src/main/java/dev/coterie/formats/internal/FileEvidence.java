package dev.coterie.formats.internal;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.SourceRule;
import dev.coterie.core.internal.learn.VoteGraph;
import dev.coterie.formats.internal.tally.EvidenceAssembler;
import dev.coterie.formats.internal.tally.GraphTally;
import dev.coterie.formats.internal.tally.NetEffect;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.protocol.internal.observation.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;

/** All that a file says, in the two forms that give the same graph: evidence to solve, and observations to send. */
public final class FileEvidence {
    public static final String ALL_SOURCES = "all";

    private final Map<String, GraphTally> tallies;
    private final List<Evidence> graphs;
    private final ReadingNotes notes;

    FileEvidence(Map<String, GraphTally> tallies, ReadingNotes notes) {
        this.tallies = tallies;
        this.graphs = tallies.values().stream().map(EvidenceAssembler::assemble).toList();
        this.notes = notes;
    }

    /** The names of the graphs that were read, sorted. There is at least one. */
    public List<String> graphs() {
        return List.copyOf(tallies.keySet());
    }

    /** The file's one graph. Throws {@link BadInputException} if it has several. */
    public Evidence evidence() {
        onlyTally();
        return graphs.get(0);
    }

    /** The sources of the items of {@link #evidence}, all taken as duplicate-free. Throws if an item's is unclear. */
    public SourceRule sources() {
        GraphTally tally = onlyTally();
        GraphTally.SourceFault fault = tally.sourceFault();
        if (fault != null) {
            throw notes.refusal(fault.line(), fault.problem());
        }
        return EvidenceAssembler.sources(tally);
    }

    /** The rule that --duplicate-free gives with these names, or with {@link #ALL_SOURCES}. No names give no rule. */
    public SourceRule duplicateFree(List<String> names) {
        if (names.isEmpty()) {
            return SourceRule.NONE;
        }
        SourceRule all = sources();
        if (all.names().isEmpty()) {
            throw notes.refusal("it gives no item a source, which --duplicate-free needs. Give a table with the columns"
                    + " source_a and source_b, or source_dataset_l and source_dataset_r");
        } else if (names.equals(List.of(ALL_SOURCES))) {
            return all;
        }
        for (String name : names) {
            if (!all.names().contains(name)) {
                throw notes.refusal("it has no source " + MessageText.quoted(name) + ". Give --duplicate-free "
                        + ALL_SOURCES + ", or some of " + MessageText.list(all.names()));
            }
        }
        return all.only(names);
    }

    private GraphTally onlyTally() {
        if (graphs.size() > 1) {
            throw notes.refusal("it holds the graphs " + MessageText.list(graphs()) + ". Choose one with --graph");
        }
        return tallies.values().iterator().next();
    }

    /** The votes of {@link #evidence}, by observer. Where the file names observers, this takes a pass over them. */
    public VoteGraph votes() {
        Evidence evidence = evidence();
        GraphTally tally = onlyTally();
        return EvidenceAssembler.namesObservers(tally)
                ? EvidenceAssembler.votes(tally)
                : VoteGraph.anonymous(evidence.graph());
    }

    /** The file's net effect, with one vote for each pair and observer. Each graph's must be sent in this order. */
    public void forEach(Consumer<Observation> sink) {
        tallies.forEach((graph, tally) -> NetEffect.emit(graph, tally, sink));
    }

    /** How many observations {@link #forEach} gives. This takes a pass over them. */
    public long observations() {
        AtomicLong count = new AtomicLong();
        forEach(observation -> count.incrementAndGet());
        return count.get();
    }

    /** Whether the file has a record that sets how a graph is solved. */
    public boolean hasSettings() {
        return tallies.values().stream().anyMatch(NetEffect::hasSettings);
    }

    /** The line that says how the file was read. */
    public String description() {
        long constraints =
                sum(graph -> graph.mustLinks().size() + graph.cannotLinks().size());
        return notes.describe((graphs.size() > 1 ? MessageText.count(graphs.size(), "graph") + ", " : "")
                + MessageText.count(sum(Evidence::items), "item") + ", "
                + MessageText.count(sum(graph -> graph.graph().pairs()), "pair")
                + (constraints > 0 ? ", " + MessageText.count(constraints, "constraint") : ""));
    }

    public List<String> warnings() {
        return warnings(false);
    }

    /** An unobserved penalty, given or to be learned, or a duplicate-free source stands in for dissimilar evidence. */
    public List<String> warnings(boolean penalised) {
        List<String> warnings = new ArrayList<>(notes.warnings());
        if (!penalised
                && sum(graph -> graph.graph().pairs()) > 0
                && graphs.stream().noneMatch(FileEvidence::separates)) {
            warnings.add(
                    "every value is positive: with no dissimilar evidence, the clusters are just the connected"
                            + " components, and one false match joins two groups. If the file holds only matches, give --learn, which"
                            + " finds what absent pairs should cost, or set --unobserved-penalty X. If low values mean dissimilar, give"
                            + " --threshold X (and --missing V for a value that means \"cannot decide\") or --value probability");
        }
        return warnings;
    }

    private static boolean separates(Evidence evidence) {
        return !evidence.cannotLinks().isEmpty()
                || Arrays.stream(evidence.graph().weights()).anyMatch(weight -> weight < 0);
    }

    private long sum(Function<Evidence, Integer> count) {
        return graphs.stream().mapToLong(count::apply).sum();
    }
}
