"""Peeling, dominated vertices, the clique walk and the way of large graphs, against brute force."""

from itertools import combinations, islice
from random import Random

import pytest

from astar.run import Statistics
from astar.work import finish
from tests.vc.search.test_timetables import allowed, task
from vc import Graph, color, make_search, read_graph
from vc.formats.tables import cells
from vc.search.degeneracy import completed, peel, sparse_clique
from vc.search.dominated import needless_vertices
from vc.search.local.clique_walk import walk_among_cliques
from vc.search.mycielski import cone_bound
from vc.task import Task


def some_graph(rng, most=10):
    count, density = rng.randint(1, most), rng.random()
    return Graph([pair for pair in combinations(range(count), 2) if rng.random() < density], range(count))


def is_clique(graph, vertices):
    return all(v in graph.neighbors[u] for u, v in combinations(vertices, 2))


def test_both_clique_searches_find_a_largest_one():
    for seed in range(150):
        graph = some_graph(rng := Random(seed))
        everyone = range(len(graph.names))
        largest = max(
            size for size in range(1, 11) if any(is_clique(graph, each) for each in combinations(everyone, size))
        )
        walked = [clique for _, clique in islice(walk_among_cliques(graph, everyone, rng), 50) if clique]
        for clique in (finish(sparse_clique(graph, finish(peel(graph)).order, 99)), walked[-1]):
            assert len(set(clique)) == largest and is_clique(graph, clique), seed


def test_any_coloring_of_what_is_left_extends_to_the_whole():
    extended = 0
    for seed in range(300):
        graph = some_graph(rng := Random(seed))
        k = rng.randint(2, 4)
        asked = Task(graph, k, {vertex: rng.randint(1, k) for vertex in graph.names if rng.random() < 0.15})
        peeling = finish(peel(graph, asked.pinned_vertices()))
        core = peeling.core(k)
        needless = finish(needless_vertices(asked, core))
        part = color(graph.subgraph(sorted(set(core) - set(needless))), k, "mac", pins=asked.pins)
        assert bool(part) == bool(color(graph, k, "mac", pins=asked.pins)), seed
        if part:
            colors = finish(
                completed(graph, part.colors, [each for each in peeling.order if each not in core] + needless)
            )
            assert max(colors) <= k and all(colors[u] != colors[v] for u, v in graph.edges), seed
            extended += bool(needless)
    assert extended > 5


@pytest.fixture
def all_are_large(monkeypatch):
    for module in ("tuned", "fewest"):
        monkeypatch.setattr(f"vc.search.{module}.LARGE", 1)
    monkeypatch.setattr("vc.search.fewest._TURN", 20)


def test_the_way_of_large_graphs_keeps_pins_capacity_and_every_coloring(all_are_large):
    for seed in range(150):
        graph, k, options = task(Random(seed))
        found = [tuple(goal.state.assignment().values()) for goal in make_search(graph, k, **options).goals()]
        assert sorted(found) == [colors for colors, _ in allowed(graph, k, **options)], seed
        result, plain = color(graph, **options), color(graph, None, "textbook", **options)
        assert (result.status, result and result.k) == (plain.status, plain and plain.k) if plain else not result, seed


def test_the_way_of_large_graphs_finds_the_fewest_colors_with_true_counts(all_are_large):
    for seed in range(200):
        graph = some_graph(Random(seed), 13)
        result = color(graph)
        assert result.optimal and result.k == color(graph, None, "textbook").k, seed
        assert result.counts.unsatisfied_constraints == result.counts.uncolored_vertices == 0
        assert result.counts.tree_nodes > result.counts.expanded_nodes >= result.counts.path_length


@pytest.mark.parametrize("separator", [" ", ",", "\t", ", "])
@pytest.mark.parametrize("top", ["", "# a comment\n", "source{}target\n"])
def test_a_table_in_bulk_is_read_as_it_is_row_by_row(write, monkeypatch, separator, top):
    rng = Random(0)
    rows = "".join(f"v{rng.randrange(40)}{separator}v{rng.randrange(40)}\n" for _ in range(400))
    path = write(top.format(separator) + rows)

    def reading():
        said = []
        graph = read_graph(path, warn=said.append)
        return graph.names, graph.edges, graph.neighbors, said

    plain = reading()
    monkeypatch.setattr(cells, "_HEAD", 120)
    monkeypatch.setattr(cells, "_MANY_LINES", 130)
    assert reading() == plain


def cone(graph, copies):
    count = len(graph.names)
    edges = list(graph.edges)
    for layer in range(copies):
        edges += [(a + count * layer, b + count * (layer + 1)) for u, v in graph.edges for a, b in ((u, v), (v, u))]
    edges += [(count * copies + vertex, count * (copies + 1)) for vertex in range(count)]
    return Graph(edges, range(count * (copies + 1) + 1))


def test_cones_never_claim_too_many_colors_and_see_past_the_cliques():
    def bound(graph):
        return finish(cone_bound(graph, range(len(graph.names)), Statistics()))

    for seed in range(400):
        graph = some_graph(rng := Random(seed), 9 if seed % 2 else 4)
        graph = graph if seed % 2 else cone(graph, rng.randint(0, 2))
        assert bound(graph) == 1 or not color(graph, bound(graph) - 1, "mac", variable_order="mrv"), seed
    assert bound(cone(cone(cone(Graph([(0, 1)]), 2), 1), 3)) == 5
