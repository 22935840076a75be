"""The choice between a plain coloring task and a timetabling task, from the options and the file.

Plain coloring never loads `vc.timetable`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from csp.formats.source import Warn
from vc.graph import Graph
from vc.task import Task

TIMETABLE_OPTIONS = (
    "slots",
    "rooms",
    "exams",
    "rules",
    "students",
    "keep",
    "most_per_day",
    "weights",
    "date_order",
    "accept_clashes",
)


def slots_and_maker(
    graph: Graph, k: int | None, wishes: Mapping[str, Any], warn: Warn | None
) -> tuple[list[str], Callable[..., Task]]:
    """Return the time slots' names and a function that builds the `Task`, given the timetable options.

    The factory is a function that takes K and the task's other fields. `wishes` holds the timetable options, by the
    names in `TIMETABLE_OPTIONS`. Raises `ValueError` for an option that does not fit.
    """
    if not graph.tables and all(wish is None for wish in wishes.values()):
        return [], partial(Task, graph)

    from vc.timetable.tables.asking import Wishes, slots_and_office, task_with

    slots, office = slots_and_office(graph, k, Wishes(**wishes), warn)
    return slots, partial(task_with, graph, office=office)
