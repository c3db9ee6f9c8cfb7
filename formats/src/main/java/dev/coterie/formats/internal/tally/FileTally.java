package dev.coterie.formats.internal.tally;

import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.protocol.internal.observation.NameRules;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a file says of each graph that it names. */
public final class FileTally {
    public static final int MOST_GRAPHS = 10_000;

    private final Map<String, GraphTally> graphs = new TreeMap<>();
    private final @Nullable String wanted;
    private final long limit;
    private final ReadingNotes notes;
    private long size;
    private double weightOfZero;

    /** {@code wanted} is the graph that the user asked for, and {@code limit} the most items and votes to hold. */
    public FileTally(@Nullable String wanted, long limit, ReadingNotes notes) {
        this.wanted = wanted;
        this.limit = limit;
        this.notes = notes;
    }

    /** The graph of rows that name none. */
    public String defaultGraph() {
        return wanted == null ? NameRules.DEFAULT_GRAPH : wanted;
    }

    public GraphTally graph(String name) {
        GraphTally graph = graphs.get(name);
        if (graph == null) {
            if (graphs.size() == MOST_GRAPHS) {
                throw notes.refusal(
                        "it names more than " + MessageText.count(MOST_GRAPHS, "graph") + ". Split the file");
            }
            graph = new GraphTally(this::grow);
            graphs.put(NameRules.graph(name), graph);
        }
        return graph;
    }

    /** Settles the meaning of what {@link GraphTally#addZero} counted, which is otherwise nothing. */
    public void zeroMeansDissimilar() {
        weightOfZero = -1;
    }

    /** Ends the reading, and returns the graphs that the user asked for, by name. There is at least one. */
    public Map<String, GraphTally> finish() {
        if (graphs.isEmpty()) {
            graph(defaultGraph());
        }
        Map<String, GraphTally> chosen = wanted == null ? graphs : Map.of(wanted, select(wanted));
        chosen.values().forEach(graph -> graph.finish(weightOfZero, notes));
        return chosen;
    }

    private GraphTally select(String name) {
        GraphTally named = graphs.remove(name);
        if (named == null && graphs.size() > 1) {
            throw notes.refusal(
                    "it has no graph " + name + ". Give --graph one of " + MessageText.list(graphs.keySet()));
        } else if (named == null) {
            notes.fact("graph " + MessageText.list(graphs.keySet()) + " as " + name);
            return graphs.values().iterator().next();
        } else if (!graphs.isEmpty()) {
            notes.warn("only graph " + name + " was read, and not " + MessageText.list(graphs.keySet()));
        }
        return named;
    }

    private void grow() {
        if (++size > limit) {
            throw notes.refusal("it has more than " + MessageText.count(limit, "item")
                    + " and votes, the most that can be" + " read here. Split the file");
        }
    }
}
