import gc

import pytest

from astar import Node
from csp.drawing.search_tree import DEAD, POPPED, SOLUTION, WAITING, SearchTree
from tests.vc.graphs import mycielski_edges
from vc import Graph, make_search


def recorded(strategy, k, chromatic, cap, **limits):
    search = make_search(Graph(mycielski_edges(chromatic)), k, strategy, **limits)
    search.listener = tree = SearchTree(lambda state: state.contradictory, cap)
    search.run()
    twigs = list(tree.roots)
    for twig in twigs:
        twigs += twig.children
    return search, tree, twigs


@pytest.mark.parametrize("strategy", ["tuned", "textbook", "forward"])
def test_an_exhausted_search_leaves_every_node_recorded_and_finished(strategy):
    search, tree, twigs = recorded(strategy, 3, 4, 10_000)
    assert len(twigs) == search.statistics.generated == sum(root.size for root in tree.roots)
    assert all(twig.finished and (twig.children or twig.kind == DEAD) for twig in twigs)


def test_the_goal_is_the_one_solution():
    search, _, twigs = recorded("textbook", 4, 4, 10_000)
    assert [twig.node for twig in twigs if twig.kind == SOLUTION] == [search.goal]


@pytest.mark.parametrize("strategy", ["tuned", "textbook"])
def test_a_long_search_keeps_few_nodes_alive(strategy, monkeypatch):
    def alive():
        gc.collect()
        return sum(isinstance(each, Node) for each in gc.get_objects())

    monkeypatch.setattr("vc.search.tuned.TunedColoring.learning_after", 10**9)  # which would end the search
    before = alive()
    search, _, twigs = recorded(strategy, 6, 7, 200, node_limit=20_000)
    assert search.statistics.generated == 20_000
    assert len(twigs) <= alive() - before < 1000


@pytest.mark.parametrize("strategy", ["tuned", "textbook", "backtrack", "forward", "mac"])
def test_a_node_that_was_just_popped_is_never_waiting(strategy):
    search = make_search(Graph(mycielski_edges(4)), 3, strategy)
    search.listener = tree = SearchTree(lambda state: state.contradictory)
    kinds = set()
    for node in search:
        tree.popped(node)
        kinds.add(node.note.kind)
    assert POPPED in kinds and WAITING not in kinds


def test_a_size_counts_the_whole_subtree_while_the_search_goes_on():
    _, _, twigs = recorded("textbook", 4, 5, 10_000, node_limit=300)
    assert all(twig.size == 1 + sum(child.size for child in twig.children) for twig in twigs)
