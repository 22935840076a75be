"""Which search answers which question about a graph."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any, Union

from astar import Status
from csp.strategies import DEFAULT
from vc.formats.pins import read_pins, read_slots
from vc.graph import as_graph
from vc.result import GOALS
from vc.search.coloring import MAX_K, Coloring, make_coloring
from vc.search.fewest import FewestColors
from vc.search.improving import Improving
from vc.search.pins import checked, slot_names
from vc.search.why import WhyNot

ColoringRun = Union[Coloring, FewestColors, Improving]


def make_search(graph: Any, k: int | None, strategy: str = DEFAULT, **options: Any) -> ColoringRun:
    """An iterator over popped nodes, with a `result()`. Without a k or `slots` it looks for the fewest colors.

    The graph may also be a NetworkX graph or a dict of neighbors. The options are `pins`, `seed`, `time_limit`,
    `node_limit`, `variable_order` and `value_order`, and for a timetable `slots`, `capacity`, and one of `spread`,
    `balance` and `fewest_clashes`. `pins` and `slots` may be the paths of files.
    """
    graph, goals = as_graph(graph), [goal for goal in GOALS if options.pop(goal, False)]
    slots = _slots(options.pop("slots", None), k)
    pins: Any = options.pop("pins", None) or {}
    k, from_file = len(slots) or k, isinstance(pins, (str, os.PathLike))
    if len(goals) > 1 or (goals and k is None):
        raise ValueError(
            f"{' and '.join(goals)} {'exclude each other' if len(goals) > 1 else 'needs a number of colors'}"
        )
    if k is not None and not 1 <= k <= MAX_K:
        raise ValueError(f"K must be from 1 to {MAX_K:,}, not {k}")
    if from_file:
        pins, slots = read_pins(pins, graph, k or MAX_K, slots)
    options["pins"] = checked(graph, k or MAX_K, pins, slots)
    search: ColoringRun
    if k is None:
        search = FewestColors(graph, strategy=strategy, **options)
    elif goals:
        search = Improving(graph, k, goals[0], strategy=strategy, **options)
    else:
        search = make_coloring(graph, k, strategy, **options)
    search.slots = slot_names(slots, k or len(slots))
    search.tells_loads |= bool(slots or goals or from_file)
    return search


def _slots(slots: Any, k: int | None) -> Sequence[str]:
    names = read_slots(slots, MAX_K) if isinstance(slots, (str, os.PathLike)) else list(map(str, slots or ()))
    if len(set(names)) < len(names):
        raise ValueError("two slots have the same name")
    if names and k not in (None, len(names)):
        raise ValueError(f"K is {k}, but there are names for {len(names)} slots")
    return names


def why_not(search: ColoringRun, **limits: Any) -> WhyNot | None:
    """The search for the reason, if this one has proved that K colors do not do."""
    if search.status is not Status.UNSOLVABLE or isinstance(search, FewestColors):
        return None
    return WhyNot(search.first if isinstance(search, Improving) else search, search.result(), **limits)
