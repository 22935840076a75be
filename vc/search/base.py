"""What all searches for a coloring share."""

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
    """A search that works on one `Task`."""

    task: Task
    statistics: Statistics
    document_maker = "vc.gui.watching:WatchedDocument"  # how `csp.gui.watch` shows it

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
        """The names of the colors."""
        return slot_names(self.task.slots, self.task.k or len(self.task.slots))

    @slots.setter
    def slots(self, slots: Sequence[str]) -> None:
        self.task = replace(self.task, slots=slots)

    def set_task(self, graph: Graph, k: int, pins: Pins | None, capacity: int | None) -> None:
        """For programs that give the parts of the task one by one."""
        self.task = Task(graph, k, pins or {}, capacity)

    def outcome(self) -> State | None:
        """Return the state that the result describes, if there is one."""
        return None

    def answer(self, result: Result) -> Result:
        """The result, with what the task can add to it."""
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
