import json
from itertools import combinations
from random import Random

import pytest

from astar import Statistics
from tests.vc.search.test_reductions import some_graph
from vc import Graph, color
from vc.__main__ import main
from vc.edges import fewest_for_edges, line_graph
from vc.search.local.edge_guide import EdgeGuide
from vc.task import Task


def league(teams):
    return Graph(combinations(range(teams), 2))


def is_proper(colors):
    ends = [(end, own) for pair, own in colors.items() for end in pair]
    return len(set(ends)) == len(ends)


@pytest.mark.parametrize("teams, rounds", [(20, 19), (15, 15), (2, 1), (3, 3)])
def test_a_league_gets_its_fewest_rounds_with_a_proof(teams, rounds):
    result = color(league(teams), edges=True, node_limit=5000)
    assert (result.k, result.optimal) == (rounds, True) and is_proper(result.colors)
    assert color(league(teams), rounds, edges=True) and (
        rounds == 1 or not color(league(teams), rounds - 1, edges=True)
    )


def test_one_color_more_than_the_degree_takes_one_move_for_each_edge():
    for seed in range(300):
        graph = some_graph(Random(seed), 16)
        guide = EdgeGuide(Task(line_graph(graph)), seed, totals := Statistics())
        list(guide.find(k := max(map(len, graph.neighbors)) + 1))
        assert totals.moves == len(graph.edges) and is_proper(guide.proposal()), seed
        assert max(guide.proposal().values(), default=0) <= k


def test_the_fewest_colors_are_those_of_the_line_graph():
    for seed in range(150):
        graph = some_graph(Random(seed), 6)
        line = line_graph(graph)
        plain = color(line.subgraph(range(len(line.names))), None, "textbook")
        result = color(graph, edges=True)
        assert fewest_for_edges(graph)[0] <= plain.k == result.k and result.optimal and is_proper(result.colors), seed


def test_the_petersen_graph_needs_four():
    assert color(petersen(), edges=True).k == 4


def petersen():
    return Graph(edge for i in range(5) for edge in [(i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5)])


def test_the_command_prints_and_saves_the_pairs_of_each_round(command, write, tmp_path):
    path = write("Ann,Bo\nBo,Cy\nCy,Ann\n", "games.csv")
    _, output, _ = command(main, path, "--edges", "--min-colors", "--output", tmp_path / "rounds.csv")
    assert "Round 3: " in output and "Ann – Bo" in output and "at most 1 edge" in output
    assert (tmp_path / "rounds.csv").read_text().splitlines()[0] == "a,b,color"
    answer = json.loads(command(main, path, "--edges", "-k", 3, "--json", "--output", tmp_path / "a.svg")[1])
    assert answer["k"] == 3 and sorted(each[2] for each in answer["edge_colors"]) == [1, 2, 3]
    assert (tmp_path / "a.svg").read_text().count('stroke-width="4"') == 3


def test_the_window_paints_the_edges(launch):
    user = launch()
    user.choose("File", "Samples", "Petersen graph")
    user.choose("K", "Color the Edges")
    assert user.finish()[0] == "Colored with 4 colors, the fewest possible."
    assert len({user.canvas.itemcget(line, "fill") for line in user.items("line")}) >= 4
