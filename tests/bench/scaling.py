"""How time and memory grow with the graph and with the length of a run, and how soon a limit is honored."""

from functools import partial
from time import perf_counter

from tests.bench.isolated import measure
from tests.vc.graphs import grid_edges
from vc import Graph, color, make_search, read_graph


def color_grid(side):
    graph = Graph(grid_edges(side))
    result = color(graph, 4)
    assert result
    return result.seconds


def longest_step(side):
    """A limit or Ctrl-C waits for no more than the end of a step."""
    search, longest = make_search(Graph(grid_edges(side)), 4), 0
    while search.goal is None:
        began = perf_counter()
        search.step()
        longest = max(longest, perf_counter() - began)
    return longest


def main(graph, k):
    rounds = [[measure(partial(color_grid, side)) for side in (100, 317)] for _ in range(7)]
    small, large = (sorted(runs)[3] for runs in zip(*rounds))  # the medians
    print(f"Grid of 10,000: {small.value:.2f} s, {small.megabytes:.0f} MB")
    print(f"Grid of 100,489: {large.value:.2f} s, {large.megabytes:.0f} MB")
    print(f"  {large.value / small.value:.1f}× the time, {large.megabytes / small.megabytes:.1f}× the memory")
    print(f"  its longest step: {measure(partial(longest_step, 317)).value:.2f} s")
    short, long = (measure(partial(color, read_graph(graph), k, time_limit=seconds)) for seconds in (6, 60))
    print(f"{graph.name} at {k}: {short.megabytes:.0f} MB after 6 s, {long.megabytes:.0f} MB after 60 s")
    print(f"  {long.megabytes / short.megabytes:.2f}× the memory, {long.value.counts.tree_nodes:,} nodes")
