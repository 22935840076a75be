from dataclasses import astuple
from itertools import combinations, permutations, product
from math import inf
from operator import and_
from random import Random

import pytest

from astar import Status
from astar.work import finish
from csp.model.values import Values
from csp.strategies import COMPLETE
from tests.csp.search.test_tuned import with_rules
from tests.vc.graphs import colorable, complete, grid_edges, is_proper, mycielski_edges, random_graph
from vc import Graph, TunedColoring, color, make_search
from vc.search import clique, easy, tuned
from vc.search.easy import set_aside
from vc.search.rainbow import Rainbow, full_cliques


def test_textbook_gives_the_counts_worked_out_by_hand():
    assert astuple(color(complete(3), 3, "textbook").counts) == (0, 0, 6, 2, 2)
    result = color(complete(4), 3, "textbook")
    assert result.status is Status.UNSOLVABLE and astuple(result.counts)[2:] == (10, 4, None)


@pytest.fixture(scope="module")
def tasks():
    """Graphs with a K near their chromatic number, half of them with pins, and whether each can be colored."""
    found = []
    for seed in range(500):
        rng = Random(seed)
        graph, k = random_graph(rng), rng.randint(1, 4)
        pinned = rng.sample(graph.names, min(len(graph.names), rng.choice([0, 0, 0, 1, 2, 4])))
        pins = {name: rng.randint(1, k) for name in pinned}
        found.append((graph, k, pins, colorable(graph, k, pins)))
    return found


def check(search, graph, pins, expected):
    search.run()
    result = search.result()
    assert result.status is (Status.SOLVED if expected else Status.UNSOLVABLE)
    if expected:
        counts = result.counts
        assert is_proper(graph, result, pins) and counts.unsatisfied_constraints == counts.uncolored_vertices == 0
        assert counts.path_length <= counts.expanded_nodes < counts.tree_nodes


@pytest.mark.parametrize("strategy", COMPLETE)
def test_the_verdict_agrees_with_brute_force(tasks, strategy):
    for graph, k, pins, expected in tasks:
        check(make_search(graph, k, strategy, pins=pins), graph, pins, expected)


def nothing(*_):
    yield
    return []


@pytest.mark.parametrize(
    "rules", list(product([False, True], repeat=5)), ids=lambda rules: "".join(map("-+".__getitem__, rules))
)
def test_each_rule_is_sound_alone_and_with_the_others(tasks, rules, monkeypatch):
    for name, used in zip(("large_clique", "set_aside"), rules):
        if not used:
            monkeypatch.setattr(easy if name == "set_aside" else tuned, name, nothing)
    kind = with_rules(TunedColoring, *rules[2:])
    for seed, (graph, k, pins, expected) in enumerate(tasks):
        check(kind(graph, k, pins=pins, seed=seed % 3), graph, pins, expected)


def test_tuned_agrees_with_textbook_on_graphs_that_need_search():
    verdicts = set()
    for seed in range(150):
        rng = Random(seed)
        graph = Graph(rng.sample(list(combinations(range(24), 2)), rng.randint(85, 105)))
        pins = {name: rng.randint(1, 4) for name in rng.sample(graph.names, seed % 3)}
        expected = bool(color(graph, 4, "textbook", pins=pins))
        verdicts.add(expected)
        check(with_rules(TunedColoring)(graph, 4, pins=pins), graph, pins, expected)
    assert verdicts == {True, False}


@pytest.mark.parametrize("restarts", [False, True])
def test_full_cliques_as_constraints_lose_no_coloring(restarts, monkeypatch):
    monkeypatch.setattr("vc.search.tuned.RAINBOW_K", 2)
    kind = type("Eager", (with_rules(TunedColoring, restarts=restarts),), {"hard_after": 0})
    verdicts, saved = set(), 0
    for seed in range(200):
        rng = Random(seed)
        graph = Graph(edge for _ in range(rng.randint(7, 11)) for edge in combinations(rng.sample(range(20), 4), 2))
        pins = {name: rng.randint(1, 4) for name in rng.sample(graph.names, seed % 3)}
        expected = bool(color(graph, 4, "textbook", pins=pins))
        verdicts.add(expected)
        check(search := kind(graph, 4, pins=pins), graph, pins, expected)
        check(plain := with_rules(TunedColoring, restarts=restarts)(graph, 4, pins=pins), graph, pins, expected)
        saved += plain.statistics.generated - search.statistics.generated
        for found in finish(full_cliques(graph, range(len(graph.names)), 4)):
            assert len(found) == 4 and all(u in graph.neighbors[v] for u, v in combinations(found, 2))
    assert verdicts == {True, False} and saved > 0


def test_the_filter_of_a_full_clique_keeps_every_supported_color():
    narrow = Rainbow("abc").mask_filter([Values(range(3))] * 3)
    for masks in product(range(1, 8), repeat=3):
        narrowed = narrow(list(masks))
        for choice in permutations((1, 2, 4)):
            if all(map(and_, choice, masks)):
                assert narrowed and all(map(and_, choice, narrowed))
    assert narrow([0b011, 0b011, 0b111]) == [0b011, 0b011, 0b100]


def test_tuned_enumerates_every_coloring_once(tasks):
    for graph, k, pins, _ in tasks:
        if len(graph.names) < 7:
            found = [
                [tuple(goal.state.masks()) for goal in make_search(graph, k, strategy, pins=pins).goals()]
                for strategy in ("tuned", "backtrack")
            ]
            assert sorted(found[0]) == sorted(found[1])


def test_a_graph_of_easy_vertices_is_colored_without_a_failure(tasks):
    for graph, k, _, _ in tasks:
        if len(finish(set_aside(graph, k))) == len(graph.names):
            assert not any(node.state.contradictory for node in make_search(graph, k))


@pytest.mark.parametrize("block", [2, 1000])
def test_the_clique_search_finds_a_largest_clique(block, monkeypatch):
    monkeypatch.setattr(clique, "_BLOCK", block)
    for seed in range(200):
        graph = random_graph(Random(seed), 12)
        found, edges = finish(clique.large_clique(graph, graph.names, inf)), set(graph.edges)
        assert set(combinations(sorted(found), 2)) <= edges
        assert not any(set(combinations(each, 2)) <= edges for each in combinations(graph.names, len(found) + 1))


def test_a_clique_that_rules_out_k_is_named():
    result = color(Graph([*grid_edges(50), *combinations("abcde", 2), ("a", (3, 3))]), 4)
    assert result.clique == list("abcde") and "a, b, c, d, e" in result.report()
    assert color(Graph(mycielski_edges(4)), 3).clique is None


@pytest.mark.parametrize("bridge", [[], [(0, (20, 20))]], ids=["beside", "hanging off"])
def test_a_small_uncolorable_part_is_found_next_to_a_large_easy_one(bridge):
    graph = Graph([*grid_edges(40), *mycielski_edges(5), *bridge])
    assert color(graph, 4, node_limit=6000).status is Status.UNSOLVABLE


def test_a_proof_that_is_well_under_way_is_not_restarted():
    graph = Graph(mycielski_edges(5))
    patient, eager = TunedColoring(graph, 4), with_rules(TunedColoring)(graph, 4)
    assert patient.run() is None and eager.run() is None
    assert patient.failures > patient.first_restart and patient.statistics.restarts == 0 < eager.statistics.restarts


def test_runs_repeat_and_a_seed_varies_them():
    graph = Graph(mycielski_edges(5))
    trees = [color(graph, 4, seed=seed).counts.tree_nodes for seed in (0, 0, 1, 1, 2, 3)]
    assert trees[0] == trees[1] and trees[2] == trees[3] and len(set(trees)) > 1


@pytest.mark.parametrize("strategy", COMPLETE)
def test_a_stopped_search_reports_its_best_partial_coloring(strategy):
    graph = Graph(mycielski_edges(6))
    result = color(graph, 5, strategy, node_limit=60)
    assert result.status is Status.LIMIT and result.counts.tree_nodes == 60 and result.counts.path_length is None
    assert 0 < len(result.colors) == len(graph.names) - result.counts.uncolored_vertices


@pytest.mark.parametrize("k, pins", [(0, {}), (10**9, {}), (3, {"x": 1}), (3, {0: 4})])
def test_an_impossible_request_is_refused(k, pins):
    with pytest.raises(ValueError):
        make_search(complete(3), k, pins=pins)
