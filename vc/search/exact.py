"""The goals as models with an objective, so that branch and bound can prove the best coloring of a small graph."""

from __future__ import annotations

from csp import Network, NotEqual
from csp.learning.search import Learning
from vc.pins import colors_of
from vc.result import proximity
from vc.search.capacity import Capacity
from vc.task import BALANCE, CLASHES, SPREAD, Task

_MOST_VERTICES, _MOST_COLORS = 20, 20


def exact_search(task: Task, k: int) -> Learning | None:
    """None if the graph is too large for any hope."""
    graph, pins, capacity, goal = task.graph, task.pins, task.capacity, task.goal
    if not 0 < len(graph.names) <= _MOST_VERTICES or k > _MOST_COLORS:
        return None
    network, names = Network(), graph.names
    network.add_variables(names, range(1, k + 1))
    for name, pin in pins.items():
        network.add_constraint(colors_of(pin).__contains__, [name])
    for u, v in graph.edges if goal != CLASHES else ():
        network.add_constraint(NotEqual(names[u], names[v]))
    if capacity is not None:
        network.add_constraint(Capacity(graph, capacity))
    if goal == BALANCE:
        sizes = list(enumerate(graph.all_sizes()))
        loads = [" + ".join(f"{size}*(v{v} == {color})" for v, size in sizes) for color in range(1, k + 1)]
        terms = [f"max(0, {', '.join(loads)})"]
    else:
        prices = [proximity(gap) if goal == SPREAD else int(gap == 0) for gap in range(k)]
        terms = [f"{[graph.weight(u, v) * price for price in prices]}[abs(v{u} - v{v})]" for u, v in graph.edges]
    network.minimize(" + ".join([*terms, "0*v0"]), {f"v{vertex}": name for vertex, name in enumerate(names)})
    return Learning(network, only_best=True)
