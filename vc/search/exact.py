"""Models a coloring's goal as an objective, so that branch and bound can prove a small graph's optimum."""

from __future__ import annotations

from csp import Network, NotEqual
from csp.learning.search import Learning
from csp.model.objects.formulas import Variable, maximum, minimum
from vc.pins import colors_of
from vc.result import proximity
from vc.search.capacity import Capacity
from vc.task import BALANCE, CLASHES, SPREAD, Task

_MOST_VERTICES, _MOST_COLORS = 20, 20


def exact_search(task: Task, k: int) -> Learning | None:
    """Return a branch-and-bound search for the k-coloring that best meets the task's goal.

    Return None if the graph is empty, or if the graph or k is too large for any hope of a proof.
    """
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
    colors = list(map(Variable, names))
    if goal == BALANCE:
        sizes = graph.all_sizes()
        loads = [sum(size * (own == color) for size, own in zip(sizes, colors)) for color in range(1, k + 1)]
        step = sum(sizes) // k + 1  # more than any smallest load, so that the largest load counts first
        network.minimize(step * maximum(loads) - minimum(loads))
    else:
        prices = network.table([proximity(gap) if goal == SPREAD else int(gap == 0) for gap in range(k)])
        network.minimize(
            sum((graph.weight(u, v) * prices[abs(colors[u] - colors[v])] for u, v in graph.edges), 0 * colors[0])
        )
    return Learning(network, only_best=True)
