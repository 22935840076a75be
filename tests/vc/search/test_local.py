"""Local search, alone and as a guide, and what nogoods add to proofs."""

from itertools import islice
from math import inf
from random import Random

import pytest

from astar import Statistics, Status
from astar.work import finish
from tests.vc.graphs import colorable, grid_edges, hajos_edges, is_proper, planted, random_graph
from vc import Graph, TunedColoring, color
from vc.search.local import guide, repair
from vc.search.local.guide import Guide
from vc.search.local.kempe import Kempe
from vc.search.local.partial import NONE, Partial
from vc.search.local.repair import Repair
from vc.task import Task


def tasks(count, most=12):
    for seed in range(count):
        rng = Random(seed)
        graph, k = random_graph(rng, most), rng.randint(2, 5)
        pinned = rng.sample(graph.names, min(rng.choice([0, 0, 2]), len(graph.names)))
        yield seed, graph, k, {name: rng.randint(1, k) for name in pinned}


@pytest.mark.parametrize("method", [Kempe, *repair._REPAIRS], ids=str)
def test_each_method_keeps_its_coloring_legal_and_finds_one_if_it_can(method, monkeypatch):
    if method is not Kempe:
        monkeypatch.setattr(repair, "_REPAIRS", [method])
    for seed, graph, k, pins in tasks(100):
        partial = Partial(Random(seed), Statistics())
        finish(partial.load(graph, range(len(graph.names)), pins))
        partial.limit_to(k)
        worker = Kempe(partial) if method is Kempe else Repair(partial)
        finish(worker.build())
        finish(worker.insist(60) if method is Kempe else (None for _ in islice(worker.insist(), 3)))
        colors = partial.colors
        assert all(colors[u] != colors[v] or colors[u] == NONE for u, v in graph.edges)
        assert all(colors[graph.number[name]] in (pin - 1, NONE) for name, pin in pins.items())
        assert sorted(partial.uncolored) == [vertex for vertex, each in enumerate(colors) if each == NONE]
        assert (not partial.uncolored) == colorable(graph, k, pins), seed


def test_a_graph_too_large_for_bit_sets_is_colored_by_chains(monkeypatch):
    monkeypatch.setattr(guide, "_MOST_FOR_BITS", 10)
    graph = Graph(grid_edges(30))
    search = Guide(Task(graph, pins={(0, 0): 2}), range(900), 0, Statistics())
    finish(search.find(4))
    colors = search.proposal()
    assert colors[0, 0] == 2 and all(colors[graph.names[u]] != colors[graph.names[v]] for u, v in graph.edges)


def test_a_guide_and_nogoods_from_the_first_failure_change_no_verdict(monkeypatch):
    for name, value in {
        "hard_after": 0,
        "guide_after": 0,
        "learn_after": 0,
        "learning_after": 0,
        "effort_between_turns": 0,
    }.items():
        monkeypatch.setattr(TunedColoring, name, value)
    moves = 0
    for seed, graph, k, pins in tasks(300, 14):
        result = color(graph, k, pins=pins, seed=seed)
        assert is_proper(graph, result, pins) if result else not colorable(graph, k, pins), seed
        fewest = color(graph, pins=pins, seed=seed)
        if fewest:
            assert is_proper(graph, fewest, pins) and not colorable(graph, fewest.k - 1, pins), seed
        moves += bool(result.moves) + bool(fewest.moves)
    assert moves > 30


def test_local_search_finds_a_planted_coloring_and_the_counts_stay_those_of_the_tree():
    graph = planted(Random(0), 150, 10, 0.5)
    first, again = (color(graph, 10, pins={3: 7}, node_limit=100_000) for _ in range(2))
    assert is_proper(graph, first, {3: 7}) and first.moves > 0 < first.counts.path_length
    assert (first.colors, first.counts, first.moves) == (again.colors, again.counts, again.moves)
    assert first.report().endswith(f"Local search moves: {first.moves}") and first.as_json()["moves"] == first.moves


def test_an_easy_graph_gets_no_moves():
    result = color(Graph(grid_edges(20)), 4)
    assert result and "moves" not in result.as_json() and "moves" not in result.report()


def test_nogoods_prove_what_restarts_alone_find_again_and_again(monkeypatch):
    monkeypatch.setattr(TunedColoring, "learning_after", inf)
    graph = Graph(hajos_edges(Random(1), 30))
    forgetful = type("Forgetful", (TunedColoring,), {"learn_after": inf})
    searches = [kind(graph, 3, node_limit=10_000) for kind in (TunedColoring, forgetful)]
    assert [(search.run(), search.status)[1] for search in searches] == [Status.UNSOLVABLE, Status.LIMIT]
