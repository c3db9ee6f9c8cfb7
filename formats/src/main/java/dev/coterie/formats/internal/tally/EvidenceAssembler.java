package dev.coterie.formats.internal.tally;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.SourceRule;
import dev.coterie.core.internal.learn.VoteGraph;
import dev.coterie.core.internal.learn.VoteList;
import dev.coterie.formats.internal.tally.VoteTable.Mark;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Builds the solver's graph from a finished tally. The votes go straight into the adjacency arrays: a list of pairs in
 * between would double the memory at its peak.
 */
public final class EvidenceAssembler {
    private final GraphTally tally;
    private final VoteTable votes;
    private final String[] ids;
    private final int[] indexOfItem;

    private EvidenceAssembler(GraphTally tally) {
        this.tally = tally;
        votes = tally.votes;
        ids = IntStream.range(0, tally.items.size())
                .filter(tally.times::exists)
                .mapToObj(tally.items::name)
                .toArray(String[]::new);
        Arrays.sort(ids);
        indexOfItem = new int[tally.items.size()];
        Arrays.setAll(indexOfItem, item -> Arrays.binarySearch(ids, tally.items.name(item)));
    }

    public static Evidence assemble(GraphTally tally) {
        EvidenceAssembler assembler = new EvidenceAssembler(tally);
        return new Evidence(
                assembler.ids, assembler.graph(), assembler.links(Mark.MUST_LINK), assembler.links(Mark.CANNOT_LINK));
    }

    /** The votes that {@link #assemble} sums, kept apart by observer. */
    public static VoteGraph votes(GraphTally tally) {
        EvidenceAssembler assembler = new EvidenceAssembler(tally);
        VoteList list = new VoteList();
        assembler.entries(Mark.NONE).forEach(entry -> {
            Link pair = assembler.pair(entry);
            list.add(pair.a(), pair.b(), tally.observers.name(tally.votes.observer(entry)), tally.votes.weight(entry));
        });
        return list.toGraph(assembler.ids.length);
    }

    /** The sources of the items that {@link #assemble} gives, with every source duplicate-free. */
    public static SourceRule sources(GraphTally tally) {
        EvidenceAssembler assembler = new EvidenceAssembler(tally);
        int[] itemAt = new int[assembler.ids.length];
        IntStream.range(0, tally.items.size())
                .filter(tally.times::exists)
                .forEach(item -> itemAt[assembler.indexOfItem[item]] = item);
        return SourceRule.of(itemAt.length, index -> tally.sources.get(itemAt[index]));
    }

    /** Whether any row or record named an observer. */
    public static boolean namesObservers(GraphTally tally) {
        return tally.observers.size() > 1;
    }

    private IntStream entries(Mark mark) {
        return IntStream.range(0, votes.size()).filter(entry -> votes.mark(entry) == mark && tally.stands(entry));
    }

    private Link pair(int entry) {
        return Link.of(indexOfItem[votes.first(entry)], indexOfItem[votes.second(entry)]);
    }

    private List<Link> links(Mark mark) {
        return entries(mark).mapToObj(this::pair).sorted().distinct().toList();
    }

    private SignedGraph graph() {
        int[] offsets = new int[ids.length + 1];
        entries(Mark.NONE).mapToObj(this::pair).forEach(pair -> {
            offsets[pair.a()]++;
            offsets[pair.b()]++;
        });
        // Each offset starts at the end of its row, and filling the row backwards brings it to the start.
        for (int item = 1; item < offsets.length; item++) {
            offsets[item] += offsets[item - 1];
        }
        int[] neighbours = new int[offsets[ids.length]];
        double[] weights = new double[neighbours.length];
        entries(Mark.NONE).forEach(entry -> {
            Link pair = pair(entry);
            neighbours[--offsets[pair.a()]] = pair.b();
            neighbours[--offsets[pair.b()]] = pair.a();
            weights[offsets[pair.a()]] = votes.weight(entry);
            weights[offsets[pair.b()]] = votes.weight(entry);
        });
        int slots = 0;
        for (int item = 0; item < ids.length; item++) {
            int from = offsets[item];
            offsets[item] = slots;
            slots = sumRow(neighbours, weights, from, offsets[item + 1], slots);
        }
        offsets[ids.length] = slots;
        int[] sizes = new int[ids.length];
        Arrays.fill(sizes, 1);
        return slots == neighbours.length
                ? new SignedGraph(offsets, neighbours, weights, sizes, 0)
                : new SignedGraph(offsets, Arrays.copyOf(neighbours, slots), Arrays.copyOf(weights, slots), sizes, 0);
    }

    /** Sorts a row, sums each pair's votes, and moves the row down to {@code free}. Returns its new end. */
    private static int sumRow(int[] neighbours, double[] weights, int from, int to, int free) {
        double[] row = Arrays.copyOfRange(weights, from, to);
        long[] order = new long[row.length];
        Arrays.setAll(order, place -> (long) neighbours[from + place] << 32 | place);
        Arrays.sort(order);
        for (int place = 0; place < row.length; place++) {
            weights[from + place] = row[(int) order[place]];
        }
        int end = free;
        for (int first = 0, next = 0; first < order.length; first = next) {
            while (next < order.length && order[next] >>> 32 == order[first] >>> 32) {
                next++;
            }
            double sum = Decimals.sum(weights, from + first, from + next);
            if (sum != 0) {
                neighbours[end] = (int) (order[first] >>> 32);
                weights[end++] = sum;
            }
        }
        return end;
    }
}
