"""Runs leidenalg (CPM at resolution 0) on a signed graph, and times the optimisation alone.

Arguments: a seed, a cost to stop at, and the seconds after which no iteration starts.
Input: the number of items, then one "u v weight" per line. Output: the seconds, then one label per line.
"""
import sys
import time

import igraph
import leidenalg

seed, target, limit = int(sys.argv[1]), float(sys.argv[2]), float(sys.argv[3])
items = int(sys.stdin.readline())
rows = [line.split() for line in sys.stdin]
weights = [float(row[2]) for row in rows]
graph = igraph.Graph(n=items, edges=[(int(row[0]), int(row[1])) for row in rows])
similar = sum(weight for weight in weights if weight > 0)

partition = leidenalg.CPMVertexPartition(graph, weights=weights, resolution_parameter=0)
optimiser = leidenalg.Optimiser()
optimiser.set_rng_seed(seed)
seconds = 0.0
while True:
    started = time.perf_counter()
    gain = optimiser.optimise_partition(partition, n_iterations=1)
    seconds += time.perf_counter() - started
    if gain <= 0 or seconds >= limit or similar - partition.quality() / 2 <= target:
        break
print(seconds, *partition.membership, sep="\n")
