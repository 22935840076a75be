"""Which search answers which question about a graph."""

from __future__ import annotations

from typing import Any, Union

from astar import Status
from csp.strategies import DEFAULT, takes_orders
from vc.graph import as_graph
from vc.search.coloring import Coloring, make_coloring
from vc.search.fewest import FewestColors
from vc.search.why import WhyNot

ColoringRun = Union[Coloring, FewestColors]


def make_search(graph: Any, k: int | None, strategy: str = DEFAULT, **options: Any) -> ColoringRun:
    """An iterator over popped nodes, with a `result()`. Without a k it looks for the fewest colors.

    The graph may also be a NetworkX graph or a dict of neighbors.
    The options are `pins`, `seed`, `time_limit`, `node_limit`, `variable_order` and `value_order`.
    """
    graph = as_graph(graph)
    if k is None:
        return FewestColors(graph, strategy=strategy, **options)
    return make_coloring(graph, k, strategy, **options)


def options_for(strategy: str, options: dict[str, Any]) -> dict[str, Any]:
    """The options with this strategy, and without the orders if it has its own."""
    unused = () if takes_orders(strategy) else ("variable_order", "value_order")
    return {**{key: value for key, value in options.items() if key not in unused}, "strategy": strategy}


def why_not(search: ColoringRun, **limits: Any) -> WhyNot | None:
    """The search for the reason, if this one has proved that K colors do not do."""
    return WhyNot(search, **limits) if isinstance(search, Coloring) and search.status is Status.UNSOLVABLE else None
