"""How time and memory grow with the map and with the length of a run, and how soon a limit is honored."""

import pickle
import subprocess
import sys
from functools import partial
from statistics import median
from time import perf_counter

from tests.bench.isolated import measure
from vc import Graph, color, make_search, read_graph

_DELAUNAY = """
import pickle, sys, numpy, scipy.spatial
corners = scipy.spatial.Delaunay(numpy.random.default_rng({seed}).random(({count}, 2))).simplices.tolist()
edges = {{(min(u, v), max(u, v)) for a, b, c in corners for u, v in ((a, b), (b, c), (a, c))}}
sys.stdout.buffer.write(pickle.dumps(sorted(edges)))
"""


def delaunay(count, seed):
    """Made in another process, so that SciPy adds nothing to the memory measured."""
    program = _DELAUNAY.format(count=count, seed=seed)
    return Graph(pickle.loads(subprocess.check_output([sys.executable, "-c", program])), range(count))


def ours(count, seed):
    result = color(delaunay(count, seed), 4)
    assert result and not result.counts.unsatisfied_constraints
    return result.seconds


def theirs(count, seed):
    from tests.bench.solvers import cadical

    graph, began = delaunay(count, seed), perf_counter()
    assert cadical(graph, 4)
    return perf_counter() - began


def longest_step(count):
    """A limit or Ctrl-C waits for no more than the end of a step."""
    search, longest = make_search(delaunay(count, 0), 4), 0
    while search.goal is None:
        began = perf_counter()
        search.step()
        longest = max(longest, perf_counter() - began)
    return longest


def main(graph, k):
    rounds = [[measure(partial(ours, count, seed)) for count in (10_000, 100_000)] for seed in range(5)]
    small, large = (sorted(runs)[2] for runs in zip(*rounds))  # the medians
    for count, run in ((10_000, small), (100_000, large)):
        peer = median(each.value if (each := measure(partial(theirs, count, seed), 20)) else 20 for seed in range(3))
        print(f"Map of {count:,}: {run.value:.2f} s, {run.megabytes:.0f} MB; CaDiCaL {peer:.1f} s, of 20 at most")
    print(f"  {large.value / small.value:.1f}× the time, {large.megabytes / small.megabytes:.1f}× the memory")
    print(f"  its longest step: {measure(partial(longest_step, 100_000)).value:.2f} s")
    short, long = (measure(partial(color, read_graph(graph), k, time_limit=seconds)) for seconds in (6, 60))
    print(f"{graph.name} at {k}: {short.megabytes:.0f} MB after 6 s, {long.megabytes:.0f} MB after 60 s")
    print(f"  {long.megabytes / short.megabytes:.2f}× the memory, {long.value.counts.tree_nodes:,} nodes")
