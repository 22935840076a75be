"""Writing a coloring task as a DIMACS CNF formula, for any SAT solver."""

from __future__ import annotations

import json
from collections.abc import Collection, Hashable, Iterator, Mapping

from vc.graph import Graph


def cnf_lines(graph: Graph, k: int, allowed: Mapping[Hashable, Collection[int]]) -> Iterator[str]:
    """Yield the lines of a DIMACS CNF formula that is satisfiable exactly when the graph has a k-coloring.

    `allowed` has the colors that each pinned vertex may take.
    """
    count = len(graph.names)
    barred = [
        graph.number[name] * k + color for name, own in allowed.items() for color in range(1, k + 1) if color not in own
    ]
    yield f"c Can {count} vertices be colored with {k} colors? Satisfiable means yes."
    yield f"c Variable (V - 1) * {k} + C is true if vertex number V may have color C. Both count from 1."
    yield "c If several are true for one vertex, any of those colors will do."
    yield "c The clauses: each vertex has a color, no pin is broken, and the ends of an edge share none."
    for vertex, name in enumerate(graph.names):
        yield f"c vertex {vertex + 1} is {json.dumps(str(name))}: variables {vertex * k + 1} to {vertex * k + k}"
    yield f"p cnf {count * k} {count + len(barred) + len(graph.edges) * k}"
    for vertex in range(count):
        yield " ".join(map(str, range(vertex * k + 1, vertex * k + k + 1))) + " 0"
    yield from (f"-{variable} 0" for variable in barred)
    for u, v in graph.edges:
        yield from (f"-{u * k + color} -{v * k + color} 0" for color in range(1, k + 1))
