from math import cos, sin, tau
from random import Random

from astar.work import finish
from tests.vc.search.test_reductions import some_graph
from tests.vc.test_edges import is_proper
from vc import Graph, color
from vc.edges import line_graph
from vc.formats.maps.borders import Borders


def assert_alike(implicit, listed, random):
    assert sorted(implicit.edges) == sorted(listed.edges)
    assert list(implicit.edges) == implicit.edges[:]
    assert list(map(sorted, implicit.neighbors)) == list(map(sorted, listed.neighbors))
    assert all(implicit.weight(*edge) == listed.weight(*edge) for edge in listed.edges)
    colors = [random.choice([None, 1, 2]) for _ in listed.names]
    assert implicit.count_clashes(colors) == listed.count_clashes(colors)
    colors, prices = [random.randint(1, 3) for _ in listed.names], {-1: 5, 0: 2, 1: 5}
    assert implicit.total_price(colors, prices) == listed.total_price(colors, prices)
    fewest = color(listed).k
    for k in range(max(fewest - 1, 1), fewest + 1):
        assert bool(color(implicit, k)) == (k == fewest)
    result = color(implicit)
    assert result.k == fewest and not listed.count_clashes([result.colors[name] for name in listed.names])


def test_implicit_groups_are_the_graph_that_listed_ones_are(monkeypatch):
    for seed in range(100):
        random = Random(seed)
        groups = [random.sample(range(9), random.randint(2, 4)) for _ in range(random.randint(1, 8))]
        listed = Graph.from_groups(groups)
        with monkeypatch.context() as patch:
            patch.setattr("vc.graph.LARGE_GROUP", 1)
            implicit = Graph.from_groups(groups)
        assert implicit.known_clique
        assert_alike(implicit, listed, random)
        implicit.join(0, implicit.add_vertex("new"))
        assert len(implicit.edges) == len(listed.edges) + 1


def test_an_implicit_line_graph_is_the_listed_one(monkeypatch):
    for seed in range(100):
        graph = some_graph(random := Random(seed), 7)
        listed = line_graph(graph)
        with monkeypatch.context() as patch:
            patch.setattr("vc.edges.MOST_LISTED", 0)
            assert_alike(line_graph(graph), listed, random)


def test_the_edges_of_a_large_star_are_colored_without_listing_their_pairs():
    result = color([("hub", leaf) for leaf in range(4400)], edges=True)
    assert (result.k, result.optimal) == (4400, True) and is_proper(result.colors)
    assert not isinstance(result.graph.edges, list)


def slice_of(first, last, radius):
    return [[[(0.0, 0.0), *((radius * cos(angle), radius * sin(angle)) for angle in (first, last)), (0.0, 0.0)]]]


def test_a_fan_has_the_borders_that_comparing_all_pairs_finds(monkeypatch):
    for seed in range(30):
        random = Random(seed)
        starts = [random.randrange(30) for _ in range(14)]
        regions = [slice_of(i * tau / 30, (i + random.randint(1, 3)) * tau / 30, random.randint(1, 3)) for i in starts]
        regions.append([[[(0.5, 0.5), (0.9, 0.5), (0.9, 0.9), (0.5, 0.5)]]])
        corners = seed % 3 == 0
        plain = finish(Borders(regions, corners).find())
        with monkeypatch.context() as patch:
            patch.setattr("vc.formats.maps.fans.SMALLEST_FAN", 3)
            assert finish(Borders(regions, corners).find()) == plain, seed


def test_a_clique_joins_a_graph_that_has_edges():
    graph, listed = Graph([(0, 1), (1, 2), (2, 3)]), Graph([(0, 1), (1, 2), (2, 3), (0, 2)])
    graph.join_clique([0, 1, 2])
    assert_alike(graph, listed, Random(0))
