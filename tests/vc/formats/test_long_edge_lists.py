from itertools import permutations
from random import Random

import pytest

from csp.formats.source import Source
from vc import Graph
from vc.formats.tables.columns import Profile
from vc.formats.tables.table import Cells, TextTable


@pytest.mark.parametrize("seed", range(30))
def test_joining_all_edges_at_once_gives_the_graph_that_joining_each_does(seed):
    random = Random(seed)
    edges = [tuple(random.sample(range(8), 2)) for _ in range(random.randrange(12))]
    at_once, each = Graph(vertices=range(8)), Graph(vertices=range(8))
    at_once.join_all(list(edges))
    for u, v in edges:
        each.join(u, v)
    assert (at_once.edges, at_once.neighbors) == (each.edges, each.neighbors)


@pytest.mark.parametrize("seed", range(30))
def test_a_column_varies_within_another_if_their_pairs_outnumber_the_others_values(seed):
    random = Random(seed)
    rows = [[random.choice(["", "a", "b", "c"]) for _ in range(3)] for _ in range(4)]
    profile = Profile(TextTable(Source("table", "CSV"), Cells(rows, [1, 2, 3, 4], ",")))
    for known, column in permutations(range(3), 2):
        values, pairs = {row[known] for row in rows}, {(row[known], row[column]) for row in rows}
        assert profile.distinct(known) == len(values)
        assert profile.varies_within(known, column) == (len(pairs) > len(values))
