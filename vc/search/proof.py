"""Builds the network on which clause learning tries to color a hard graph, or to prove that it cannot."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import permutations

from csp.model.constraints.all_different import AllDifferent
from csp.model.constraints.not_equal import NotEqual
from csp.model.network import Network
from vc.pins import colors_of
from vc.search.local.guide import PROOF_IS_NEAR
from vc.task import Task

_MOST_CLAUSES = 400_000  # there is a clause for each edge and color, and more clauses cost more time than they save


def learning_share_for(proved: float) -> float:
    """Return how much work clause learning may do, relative to the work that A*-GAC does.

    `proved` is the share of its search tree that A*-GAC has finished.
    """
    return 0.1 if proved > PROOF_IS_NEAR else 0.25


def is_worth_learning(task: Task, core: Sequence[int]) -> bool:
    """Return whether clause learning is worth trying on this coloring task.

    It is if the task has no capacity, and the vertices in `core` need few enough clauses.
    """
    edges = sum(len(task.graph.neighbors[vertex]) for vertex in core) // 2
    return task.capacity is None and edges * (task.k or 0) <= _MOST_CLAUSES


def network_for_proof(task: Task, core: Sequence[int], clique: Sequence[int], full: Sequence[Sequence[int]]) -> Network:
    """Return a reduced constraint network that is solvable exactly if the coloring task is solvable.

    The network has variables only for the vertices in `core`. Without pins all colors are alike, so the vertices of
    `clique` are fixed to the first colors. Each clique in `full` that lies within the core becomes one all-different
    constraint in place of its edges.
    """
    graph = task.graph
    assert task.k
    given = {} if task.pins else {graph.names[vertex]: color for color, vertex in enumerate(clique, 1)}
    pins = {**given, **task.pins}
    network = Network()
    for vertex in core:
        name = graph.names[vertex]
        network.add_variable(name, colors_of(pins[name]) if name in pins else range(1, task.k + 1))
    inside = set(core)
    whole = [members for members in full if inside.issuperset(members)]
    covered = {pair for members in whole for pair in permutations(members, 2)}
    for members in whole:
        network.add_constraint(AllDifferent(graph.names[vertex] for vertex in members))
    for u, v in graph.edges:
        if u in inside and v in inside and (u, v) not in covered:
            network.add_constraint(NotEqual(graph.names[u], graph.names[v]))
    return network
