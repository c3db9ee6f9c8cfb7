package dev.coterie.core.internal.reduce;

import dev.coterie.core.internal.graph.SignedGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The biconnected blocks of a connected graph, by Hopcroft and Tarjan's search. Two blocks share at most one item and
 * no cycle crosses them, so without a penalty any clusterings of the blocks fit together at the sum of their costs.
 */
final class BiconnectedBlocks {
    private BiconnectedBlocks() {}

    /** Each block's items, ascending. */
    static List<int[]> of(SignedGraph graph) {
        int items = graph.items();
        int[] order = new int[items];
        int[] low = new int[items];
        int[] nextSlot = Arrays.copyOf(graph.offsets(), items);
        int[] path = new int[items];
        int[] pending = new int[items];
        int[] pendingAt = new int[items];
        List<int[]> blocks = new ArrayList<>();
        int depth = 0;
        int pendingCount = 1;
        int visited = 1;
        order[0] = 1;
        low[0] = 1;
        while (true) {
            int u = path[depth];
            if (nextSlot[u] < graph.end(u)) {
                int v = graph.neighbour(nextSlot[u]++);
                if (order[v] == 0) {
                    order[v] = ++visited;
                    low[v] = visited;
                    path[++depth] = v;
                    pendingAt[v] = pendingCount;
                    pending[pendingCount++] = v;
                } else {
                    low[u] = Math.min(low[u], order[v]);
                }
            } else if (depth == 0) {
                return blocks;
            } else {
                int parent = path[--depth];
                low[parent] = Math.min(low[parent], low[u]);
                if (low[u] >= order[parent]) {
                    int[] block = Arrays.copyOfRange(pending, pendingAt[u] - 1, pendingCount);
                    block[0] = parent;
                    Arrays.sort(block);
                    blocks.add(block);
                    pendingCount = pendingAt[u];
                }
            }
        }
    }
}
