from random import Random

import pytest

from astar import Status
from astar.turns import take_turns
from tests.vc.graphs import colorable, complete, is_proper, mycielski_edges, random_graph
from vc import Graph, color


@pytest.mark.parametrize("strategy", ["tuned", "textbook", "forward"])
def test_the_fewest_colors_agree_with_brute_force(strategy):
    for seed in range(200):
        rng = Random(seed)
        graph = random_graph(rng, 8)
        pins = {name: rng.randint(1, 3) for name in graph.names[: seed % 3]}
        result = color(graph, None, strategy, pins=pins)
        if len(set(pins.values())) < len(pins) and (0, 1) in graph.edges:
            assert result.status is Status.UNSOLVABLE and not result.optimal
        else:
            assert result.optimal and result.lower_bound == result.k and is_proper(graph, result, pins), seed
            assert not colorable(graph, result.k - 1, pins), seed


def test_stopped_early_it_gives_the_best_coloring_and_a_bound_above_the_clique(monkeypatch):
    monkeypatch.setattr("vc.search.mycielski._MOST_VERTICES", 0)
    graph = Graph(mycielski_edges(7))
    result = color(graph, node_limit=12_000)
    assert result.status is Status.LIMIT and result.optimal is False and 3 < result.lower_bound < 7
    assert is_proper(graph, result) and result.k == len(set(result.colors.values())) == 7


def test_stopped_at_once_it_claims_no_coloring():
    result = color(complete(5), node_limit=2)
    assert result.counts.path_length is None and "No coloring yet" in result.verdict()


def test_no_vertices_take_no_colors_and_no_edges_take_one():
    assert [(result.k, result.optimal) for result in map(color, (Graph(), Graph([], "ab")))] == [(0, True), (1, True)]


def test_the_workers_may_change_turns_before_a_search_has_its_root(monkeypatch):
    monkeypatch.setattr("vc.search.fewest.EDGES_BEFORE_LOCAL_SEARCH", 0)
    monkeypatch.setattr(
        "vc.search.fewest.take_turns", lambda totals, workers, _, until: take_turns(totals, workers, 1, until)
    )
    grotzsch = Graph(
        [(i, (i + 1) % 5) for i in range(5)]
        + [(i + 5, end) for i in range(5) for end in ((i + 1) % 5, (i - 1) % 5, 10)]
    )
    result = color(grotzsch)
    assert result.k == 4 and result.optimal
