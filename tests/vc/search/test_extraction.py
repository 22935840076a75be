"""The walk among sets without conflicts, and coloring by taking out independent sets."""

from itertools import combinations, islice
from random import Random

import pytest

from astar import Statistics
from astar.work import finish
from tests.vc.graphs import colorable, random_graph
from vc import Graph, color
from vc.search.local import extraction, guide
from vc.search.local.clique_walk import walk_among_cliques
from vc.search.local.extraction import Extraction
from vc.search.local.guide import Guide
from vc.search.local.partial import NONE, Partial
from vc.search.local.set_walk import SetWalk, members
from vc.task import Task


def rows_of(graph):
    return [sum(1 << other for other in own) for own in graph.neighbors]


def is_independent(graph, vertices):
    return not any(v in graph.neighbors[u] for u, v in combinations(vertices, 2))


def hidden_classes(count, k):
    """Vertices that are equal modulo k form a class. Each is joined to half of each other class, so none stands out."""
    rng = Random(0)
    size = count // k
    edges = []
    for a, b in combinations(range(k), 2):
        ones, others = rng.sample(range(a, count, k), size), rng.sample(range(b, count, k), size)
        edges += [(ones[i], others[i - j]) for i in range(size) for j in range(size // 2)]
    return Graph(edges, vertices=range(count))


def pinned_tasks(count):
    for seed in range(count):
        rng = Random(seed)
        graph, k = random_graph(rng, 12), rng.randint(2, 5)
        pinned = rng.sample(graph.names, min(rng.choice([0, 2, 4]), len(graph.names)))
        yield seed, Task(graph, k, {name: set(rng.sample(range(1, k + 1), rng.randint(1, 2))) for name in pinned})


@pytest.mark.parametrize("jump", [0, 0.2])
def test_the_walk_meets_only_independent_sets_and_among_them_a_largest(jump):
    for seed in range(100):
        graph = random_graph(rng := Random(seed), 12)
        among = [vertex for vertex in range(len(graph.names)) if vertex == 0 or rng.random() < 0.8]
        sizes = range(1, len(among) + 1)
        best = max(size for size in sizes if any(is_independent(graph, each) for each in combinations(among, size)))
        walk = SetWalk(rows_of(graph), rng, jump).among(sum(1 << vertex for vertex in among))
        for _, largest, sets in islice(walk, 20):
            for each in (set(members(mask)) for mask in set(sets)):
                assert len(each) == largest and each <= set(among) and is_independent(graph, each), seed
        assert largest == best, seed


def test_the_walk_counts_more_conflicts_than_a_byte_holds():
    graph = Graph([*combinations(range(300), 2), *((vertex, 300 + vertex % 40) for vertex in range(300))])
    cliques = [clique for _, clique in islice(walk_among_cliques(graph, range(340), Random(0)), 400) if clique]
    assert sorted(cliques[-1]) == list(range(300))


@pytest.mark.parametrize("rest", [3, 250])
def test_each_round_gives_a_legal_coloring_that_obeys_the_pins(rest, monkeypatch):
    monkeypatch.setattr(extraction, "_REST", rest)
    monkeypatch.setattr(extraction, "_FIRST_PATIENCE", 10)
    for seed, task in pinned_tasks(100):
        graph = task.graph
        partial = Partial(Random(seed), Statistics())
        finish(partial.load(graph, range(len(graph.names)), task.pins))
        rounds = Extraction(partial, Random(seed))
        for _ in range(2):
            finish(rounds.round())
            colors = rounds.colors
            assert all(colors[u] != colors[v] or colors[u] == NONE for u, v in graph.edges), seed
            assert all(each != NONE or vertex in partial.allowed for vertex, each in enumerate(colors)), seed
            assert all(colors[v] == NONE or mask >> colors[v] & 1 for v, mask in partial.allowed.items()), seed


@pytest.mark.parametrize("pins", [{}, {0: 7, 1: {2, 3}, 40: 7}], ids=["free", "pinned"])
def test_extraction_finds_hidden_classes_that_tabu_search_misses(pins, monkeypatch):
    graph = hidden_classes(800, 40)

    def proposal():
        search = Guide(Task(graph, 40, pins), range(800), 0, Statistics())
        spent = 0
        for effort in search.find(40):
            assert effort < 20_000  # so the window stays alive
            spent += effort
            if spent > 1_500_000:
                break
        return search.proposal()

    colors = proposal()
    assert max(colors.values()) == 40 and all(colors[u] != colors[v] for u, v in graph.edges)
    assert not pins or (colors[0] == colors[40] == 7 and colors[1] in (2, 3))
    monkeypatch.setattr(guide, "is_worth_extracting", lambda _: False)
    assert pins or proposal() is None  # pins give tabu search a hint


def test_extraction_from_the_start_changes_no_verdict(monkeypatch):
    monkeypatch.setattr(guide, "is_worth_extracting", lambda _: True)
    monkeypatch.setattr(guide, "_HEAD_START", 0)
    monkeypatch.setattr(guide, "_SHARE_AT_FIRST", 1000)
    monkeypatch.setattr(guide, "_SPARSE", 0)
    monkeypatch.setattr(extraction, "_FIRST_PATIENCE", 10)
    for seed in range(60):
        graph, k = random_graph(Random(seed), 12), 2 + seed % 3
        search = Guide(Task(graph, k), range(len(graph.names)), seed, Statistics())
        finish(islice(search.find(k), 300))
        colors = search.proposal()
        assert (colors is not None) == colorable(graph, k, {}), seed
        assert not colors or all(colors[graph.names[u]] != colors[graph.names[v]] <= k for u, v in graph.edges)


def test_a_hard_k_is_reached_through_extraction():
    graph = hidden_classes(800, 40)
    result = color(graph, 40, time_limit=30)
    assert all(result.colors[u] != result.colors[v] <= 40 for u, v in graph.edges)
