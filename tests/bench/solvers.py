"""Each solver takes a graph and K, builds its own model, and returns the vertices' colors, or None for no coloring."""

import sys

import constraint
import gcol
import networkx
from ortools.sat.python import cp_model
from pysat.solvers import Cadical195

from astar import Status
from csp.model.values import size
from vc import color

sys.setrecursionlimit(100_000)  # GCol recurses once for each vertex


def product(graph, k):
    result = color(graph, k)
    return None if result.status is Status.UNSOLVABLE else [result.colors[name] for name in graph.names]


def python_constraint(graph, k):
    problem = constraint.Problem()
    problem.addVariables(range(len(graph.names)), list(range(k)))
    for edge in graph.edges:
        problem.addConstraint(constraint.AllDifferentConstraint(), edge)
    found = problem.getSolution()
    return found and [found[vertex] for vertex in range(len(graph.names))]


def as_networkx(graph):
    theirs = networkx.Graph()
    theirs.add_nodes_from(range(len(graph.names)))
    theirs.add_edges_from(graph.edges)
    return theirs


def gcol_local(graph, k):
    """PartialCol, with more moves than it has time for."""
    try:
        found = gcol.node_k_coloring(as_networkx(graph), k, opt_alg=3, it_limit=10**9)
    except ValueError:  # its clique is too large, which is a proof
        return None
    return [found[vertex] for vertex in range(len(graph.names))]


def gcol_exact(graph, k):
    try:
        found = gcol.node_k_coloring(as_networkx(graph), k, opt_alg=1)
    except ValueError:
        return None
    return [found[vertex] for vertex in range(len(graph.names))]


def cp_sat(graph, k):
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    colors = [model.new_int_var(0, k - 1, "") for _ in graph.names]
    for u, v in graph.edges:
        model.add(colors[u] != colors[v])
    solver.parameters.num_workers = 1
    return None if solver.solve(model) == cp_model.INFEASIBLE else [solver.value(each) for each in colors]


def greedy_clique(graph, start):
    """It takes the candidate that is joined to the most others."""
    clique, candidates = [start], set(graph.neighbors[start])
    bit = {vertex: 1 << place for place, vertex in enumerate(candidates)}
    rows = {vertex: sum(bit.get(other, 0) for other in graph.neighbors[vertex]) for vertex in candidates}
    left = sum(bit.values())
    while candidates:
        clique.append(max(candidates, key=lambda vertex: size(rows[vertex] & left)))
        candidates.intersection_update(graph.neighbors[clique[-1]])
        left &= rows[clique[-1]]
    return clique


def cadical(graph, k):
    """The direct encoding without at-most-one clauses, and the largest of 30 greedy cliques fixed."""
    literals = [range(vertex * k + 1, vertex * k + k + 1) for vertex in range(len(graph.names))]
    solver = Cadical195(bootstrap_with=map(list, literals))
    for u, v in graph.edges:
        for a, b in zip(literals[u], literals[v]):
            solver.add_clause([-a, -b])
    by_degree = sorted(range(len(graph.names)), key=lambda vertex: -len(graph.neighbors[vertex]))
    starts = by_degree[:15] + by_degree[15 :: len(by_degree) // 30 + 1][:15]
    clique = max((greedy_clique(graph, start) for start in starts), key=len, default=[])
    for fixed, vertex in enumerate(clique[:k]):
        solver.add_clause([literals[vertex][fixed]])
    if not solver.solve():
        return None
    model = solver.get_model()
    return [next(i for i, literal in enumerate(each) if model[literal - 1] > 0) for each in literals]


SOLVERS = {
    "A*-GAC": product,
    "python-constraint2": python_constraint,
    "GCol, exact": gcol_exact,
    "GCol, PartialCol": gcol_local,
    "CP-SAT": cp_sat,
    "CaDiCaL": cadical,
}
