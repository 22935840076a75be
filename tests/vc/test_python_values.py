import copy
import pickle
from array import array
from itertools import combinations, product
from random import Random
from types import SimpleNamespace

import pytest

from csp import InputError
from tests.conftest import ROOT
from tests.vc.search.test_reductions import some_graph
from vc import Graph, color, read_graph
from vc.__main__ import main
from vc.search.balance import best_conceivable, unevenness


class Array:
    ndim = 2

    def __init__(self, rows):
        self.rows = rows

    def tolist(self):
        return self.rows


class Frame(dict):
    def __init__(self, index=(), **columns):
        super().__init__(columns)
        self.columns, self.index = list(columns), index


class Multigraph:
    def __init__(self, *links):
        self.links, self.adj = links, {end: {} for link in links for end in link[:2]}

    def is_multigraph(self):
        return True

    def nodes(self, data):
        return [(name, None) for name in self.adj]

    def edges(self, data):
        return self.links


def square(x, y):
    ring = ((x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1), (x, y))
    return SimpleNamespace(__geo_interface__={"type": "Polygon", "coordinates": (ring,)})


def weighted(graph):
    return {(*sorted((graph.names[u], graph.names[v])), graph.weight(u, v)) for u, v in graph.edges}


@pytest.mark.parametrize(
    "value, edges",
    [
        ({"WA": ["NT"], "NT": {"WA", "SA"}}, {("NT", "WA", 1), ("NT", "SA", 1)}),
        ({"a": {"b": {"weight": 4}, "c": 0}, "b": {"a": 4, "c": {}}}, {("a", "b", 4), ("b", "c", 1)}),
        ({("a", "b"): 2}, {("a", "b", 2)}),
        ({(0, 0): [(0, 1)]}, {((0, 0), (0, 1), 1)}),
        ([(0, 1, 5), (1, 2, 1.0), (0, 2, {"weight": 2})], {(0, 1, 5), (1, 2, 1), (0, 2, 2)}),
        ([[0, 1], [1, 2]], {(0, 1, 1), (1, 2, 1)}),
        ([[0, 1], [1, 0]], {(0, 1, 1)}),
        ([array("i", [0, 0, 7]), array("i", [0, 0, 0]), array("i", [7, 0, 0])], {(0, 2, 7)}),
        (Array([[0.0, 1.0], [1.0, 2.0], [2.0, 3.0]]), {(0, 1, 1), (1, 2, 1), (2, 3, 1)}),
        (Frame(["b", "a"], a=[3, 0], b=[0, 3]), {("a", "b", 3)}),
        (Frame(weight=[2], source=["a"], target=["b"]), {("a", "b", 2)}),
        (Multigraph((0, 1, None), (1, 0, 3), (1, 2, None)), {(0, 1, 4), (1, 2, 1)}),
    ],
)
def test_a_value_is_read_as_the_graph_that_it_is(value, edges):
    assert weighted(Graph(value)) == weighted(color(value).graph) == edges


@pytest.mark.parametrize(
    "value, advice",
    [
        ("edges.csv", "read_graph"),
        (["WA", "NT"], "as pairs"),
        (["Art", "Law"], "vertices="),
        ({"WA": "NT"}, "in a list"),
        ([("Art", "Law", "Music")], "from_groups"),
        (Array([[0, 1], [1, 2]]), "edges or a matrix"),
        (Array([[0, 1, 2, 3], [1, 2, 3, 0]]), "zip"),
        ([[1, 3], [0, 2], [1, 3], [0, 2]], "enumerate"),
        ([("a", ("b",)), ("b", ("a",))], "dict"),
        ([("a", float("nan"))], "missing"),
        ([("a", ["b", "c"])], "dict"),
        (Frame(student=["Ann"], exam=["Art"]), "from_groups"),
    ],
)
def test_a_doubtful_value_is_refused_with_what_to_write(value, advice):
    with pytest.raises((TypeError, ValueError), match=advice):
        color(value)


def test_a_graph_still_takes_two_letters_as_an_edge_but_warns():
    with pytest.warns(UserWarning, match="as pairs"):
        assert Graph(["ab"]).names == ["a", "b"]


def test_what_would_matter_and_is_not_used_gets_a_warning():
    with pytest.warns(UserWarning, match="same ends"):
        color(Multigraph((0, 1, None), (0, 1, None)), edges=True)
    with pytest.warns(UserWarning, match="0.5"):
        color([("a", "b", 0.5)], 2, fewest_clashes=True)


def test_shapes_are_a_map_with_the_callers_names():
    shapes = {7: square(0, 0), 8: square(1, 0), 9: square(2, 1), 6: square(3, 1)}
    assert weighted(color(shapes).graph) == {(7, 8, 1), (6, 9, 1)}
    assert weighted(color(list(shapes.values()), corners=True).graph) == {(0, 1, 1), (1, 2, 1), (2, 3, 1)}


def test_graphs_and_results_print_pickle_and_copy():
    result = color(graph := Graph([("a", "b")]), 2, pins={"a": 1})
    assert repr(graph) == "<Graph of 2 vertices and 1 edge: 'a', 'b'>"
    assert repr(result) == "<Result: Colored with 2 colors. colors={'a': 1, 'b': 2}>"
    assert pickle.loads(pickle.dumps(result)) == copy.deepcopy(result) == result
    twin = copy.copy(graph)
    twin.join(0, twin.add_vertex("c"))
    assert (graph.names, graph.edges, graph.neighbors) == (["a", "b"], [(0, 1)], [[1], [0]])


def test_balance_finds_the_least_largest_load_and_then_the_greatest_smallest():
    for seed in range(40):
        random = Random(seed)
        graph, k = some_graph(random, 6), random.randint(2, 4)
        graph.sizes = {vertex: random.randint(1, 1 + seed % 7) for vertex in range(len(graph.names))}
        every = product(range(k), repeat=len(graph.names))
        proper = (colors for colors in every if all(colors[u] != colors[v] for u, v in graph.edges))
        loads = [[sum(graph.sizes[v] for v, own in enumerate(each) if own == c) for c in range(k)] for each in proper]
        if loads:
            result = color(graph, k, balance=True)
            assert (result.cost, -min(result.loads)) == min((max(each), -min(each)) for each in loads), seed
            assert result.optimal


def test_balance_evens_out_a_graph_too_large_for_branch_and_bound():
    result = color(Graph(combinations(range(2), 2), range(41)), 10, balance=True)
    assert sorted(result.loads) == [4] * 9 + [5] and result.optimal


@pytest.mark.parametrize("ending", ["csv", "svg", "html", "cnf"])
@pytest.mark.parametrize("name, k", [("petersen.txt", 3), ("petersen.txt", 2), ("exams.csv", 5)])
def test_a_result_saves_what_the_command_does(command, tmp_path, name, k, ending):
    source, theirs, ours = ROOT / "graphs" / name, tmp_path / f"a.{ending}", tmp_path / f"b.{ending}"
    command(main, source, "-k", k, "--palette", "bold", "--output", theirs)
    pickle.loads(pickle.dumps(color(read_graph(source), k))).save(ours, palette="bold")
    assert ours.read_bytes() == theirs.read_bytes()


def test_a_result_is_not_saved_over_its_graph(write):
    path = write("Ann,Bo\nBo,Cy\nCy,Ann\n", "games.csv")
    with pytest.raises(InputError, match="cannot save over"):
        color(read_graph(path), edges=True).save(path)


def test_no_split_is_more_even_than_the_bound():
    for seed in range(200):
        random = Random(seed)
        sizes, k = [random.choice([1, 2, 2, 4, 9]) for _ in range(random.randint(0, 5))], random.randint(1, 4)
        for colors in product(range(k), repeat=len(sizes)):
            loads = [sum(size for size, own in zip(sizes, colors) if own == each) for each in range(k)]
            assert best_conceivable(sizes, k) <= unevenness(max(loads), min(loads)), seed
