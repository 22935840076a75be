"""The base class that all searches for a coloring share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from astar.run import Statistics, Status
from csp.filtering.state import State
from vc.graph import Graph
from vc.pins import Pins, slot_names
from vc.result import Result, loads_of
from vc.search.causes import plain_cause
from vc.search.outcome import outcome_of
from vc.task import Task


class TaskSearch:
    """The base class of every search for a coloring.

    It holds the `Task`, and copies the task's slots, capacity and other settings into the result.
    """

    task: Task
    statistics: Statistics
    document_maker = "vc.gui.watching:WatchedDocument"  # the class that shows this search in `csp.gui.watch`

    @property
    def graph(self) -> Graph:
        return self.task.graph

    @property
    def pins(self) -> Pins:
        return self.task.pins

    @property
    def capacity(self) -> int | None:
        return self.task.capacity

    @property
    def slots(self) -> Sequence[str]:
        """The name of each color as a time slot, such as "Mon 9:00". It is empty if the task names no slots."""
        return slot_names(self.task.slots, self.task.k or len(self.task.slots))

    @slots.setter
    def slots(self, slots: Sequence[str]) -> None:
        self.task = replace(self.task, slots=slots)

    def set_task(self, graph: Graph, k: int, pins: Pins | None, capacity: int | None) -> None:
        """Set the search's task from a graph, K, pins and a capacity, for programs that build no `Task`."""
        self.task = Task(graph, k, pins or {}, capacity)

    def outcome(self) -> State | None:
        """Return the search state to report as the answer, or None if there is none."""
        return None

    def answer(self, result: Result) -> Result:
        """Return a copy of the result, completed with the time slots, the capacity and each color's load."""
        task = self.task
        cause = result.cause
        if result.status is Status.UNSOLVABLE and not result.goal:
            cause = plain_cause(task)
        state = self.outcome()
        return replace(
            result,
            task=task,
            outcome=outcome_of(state) if state else None,
            cause=cause,
            learned=self.statistics.learned,
            loads=loads_of(task.graph, result.k, result.colors) if task.lists_loads else None,
            pinned=bool(task.pins),
            capacity=task.capacity,
            slots=slot_names(task.slots, result.k) or (),
        )
