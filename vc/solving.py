"""The functions that choose and run the search for a coloring task.

The library, the command and the window all get their search from `search_for`.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator
from numbers import Integral
from typing import TYPE_CHECKING, Any, Union

from astar.run import Status
from csp.interrupts import run_for_the_best
from csp.strategies import DEFAULT, limits_left
from vc.asking import TIMETABLE_OPTIONS, slots_and_maker
from vc.edges import line_graph
from vc.formats.objects import MAP_OPTIONS, as_graph
from vc.graph import Graph, counted
from vc.result import Result
from vc.search.annealed import Annealed
from vc.search.coloring import Coloring
from vc.search.tuned import make_coloring
from vc.task import BALANCE, CLASHES, GOALS, MAX_K, SPREAD, Task

if TYPE_CHECKING:
    from vc.search.fewest import FewestColors
    from vc.search.why import WhyNot

ColoringRun = Union[Coloring, "FewestColors", Annealed]


def search_for(task: Task, strategy: str = DEFAULT, **options: Any) -> ColoringRun:
    """Return the right kind of search for a coloring or timetabling task.

    The task may ask for a timetable, the fewest colors, the best coloring under a goal, or any coloring. The options
    say how to search: `seed`, `time_limit`, `node_limit`, `variable_order` and `value_order`.
    """
    if task.has_own_search:
        from vc.timetable.search.scheduling import Scheduling
        from vc.timetable.task import OfficeTask

        assert isinstance(task, OfficeTask)
        return Scheduling(task, **options)
    if task.k is None:
        from vc.search.fewest import FewestColors

        return FewestColors(task, strategy=strategy, **options)
    if task.goal:
        from vc.search.improving import Improving

        return Improving(task, strategy=strategy, **options)
    return make_coloring(task, strategy, **options)


def make_search(graph: Any, k: int | None, strategy: str = DEFAULT, **options: Any) -> ColoringRun:
    """Return a search for a k-coloring of the graph, ready to be run step by step.

    The search yields each node that it pops, and has a `result()`. Without a k or `slots`, the search looks for the
    fewest colors.

    The graph may be anything that `Graph` reads, or regions with a `__geo_interface__`, which take `name`, `corners`
    and `gap` as in `read_graph`. The options are `pins`, `seed`, `time_limit`, `node_limit`, `variable_order` and
    `value_order`, and for a timetable `slots`, `capacity`, and one of `spread`, `balance` and `fewest_clashes`. `pins`
    and `slots` may be the paths of files. With `edges=True` it colors the edges, each of which is then named by the
    pair of its ends. An exam office also has `rooms`, `exams`, `rules`, `students` and `keep`, which are paths, and
    `most_per_day`, `weights`, `date_order` and `accept_clashes`.
    """
    asked = {key: options.pop(key) for key in ("pins", "capacity", *GOALS) if key in options}
    wishes = {key: options.pop(key) for key in TIMETABLE_OPTIONS if key in options}
    graph = as_graph(graph, **{key: options.pop(key) for key in MAP_OPTIONS if key in options})
    task = _task(line_graph(graph) if options.pop("edges", False) else graph, k, wishes, **asked)
    for omission in _omissions(task):
        warnings.warn(omission, stacklevel=3)
    return search_for(task, strategy, **options)


def _omissions(task: Task) -> Iterator[str]:
    """Yield a warning for each part of the input that the task ignores, such as repeated edges or weights.

    Only what would matter to the task is reported.
    """
    graph = task.graph
    if graph.base and graph.base.repeats:
        yield (
            f"left out {counted(graph.base.repeats, 'edge')} with the same ends as another; to color each one, write "
            "color(Graph.from_groups(groups)), with a group for each vertex that names the edges at it"
        )
    if graph.odd_weight is not None and task.goal in (SPREAD, CLASHES):
        yield (
            f"took every weight as 1, since {graph.odd_weight!r} is not a whole number from 1 up; "
            "scale and round the weights, and leave out the edges that weigh nothing"
        )
    if task.goal == BALANCE or task.capacity:
        if graph.has_vertex_weights and not graph.sizes:
            yield "the weights of the vertices are not used; make a Graph, and set graph.sizes[graph.number[name]]"
        if graph.base and (graph.base.weights or graph.base.odd_weight is not None):
            yield "the weights of the edges are not used: each edge adds 1 to the load of its color"


def _task(
    graph: Graph, k: Any, wishes: dict[str, Any], pins: Any = None, capacity: Any = None, **goals: bool
) -> Task:
    if k is not None and not isinstance(k, Integral):
        raise TypeError(f"K is a whole number, or None for the fewest colors, not {k!r}")
    k = None if k is None else int(k)  # NumPy's integers overflow in a set of bits
    capacity = int(capacity) if isinstance(capacity, Integral) else capacity
    files = {key: path for key, path in {**wishes, "pins": pins}.items() if isinstance(path, (str, os.PathLike))}
    chosen = [goal for goal in GOALS if goals.get(goal)]
    if len(chosen) > 1:
        raise ValueError(f"{' and '.join(chosen)} exclude each other")
    slots, make_task = slots_and_maker(graph, k, wishes, None)
    if slots and k not in (None, len(slots)):
        raise ValueError(f"K is {k}, but there are names for {len(slots)} slots")
    k = len(slots) or k
    is_from_file = isinstance(pins, (str, os.PathLike))
    if is_from_file:
        from vc.formats.pins import read_pins

        pins, slots = read_pins(pins, graph, k or MAX_K, slots)
    goal = chosen[0] if chosen else None
    return make_task(
        k, slots=slots, pins=pins or {}, capacity=capacity, goal=goal, wants_loads=is_from_file, files=files
    )


def why_not(search: ColoringRun, **limits: Any) -> WhyNot | None:
    """Return a search for a small set of vertices that explains why K colors are too few.

    The result is None unless `search` has proved that K colors are too few.
    """
    from vc.search.improving import Improving
    from vc.search.why import WhyNot

    if search.status is not Status.UNSOLVABLE or not isinstance(search, (Coloring, Improving)):
        return None
    return WhyNot(search.first if isinstance(search, Improving) else search, search.result(), **limits)


def color(graph: Any, k: int | None = None, strategy: str = DEFAULT, *, why: bool = False, **options: Any) -> Result:
    """Color the graph with k colors, or with the fewest if k is None, and return the `Result`.

    The arguments are those of `make_search`. With `why`, a result that proves that no coloring exists has a `core`,
    which names the vertices to blame.

    >>> color({"a": ["b"], "b": ["c"]}, 2).colors
    {'a': 2, 'b': 1, 'c': 2}
    """
    search = make_search(graph, k, strategy, **options)
    if isinstance(search, Annealed):
        run_for_the_best(search, lambda: search.costs)
    else:
        search.run()
    if why and (explanation := why_not(search, **limits_left(options, search.statistics))):
        explanation.run()
        return explanation.result()
    return search.result()
