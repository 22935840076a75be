"""A Gantt chart of a scheduling problem: tasks on a time line, grouped by the resource that they share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from math import ceil, prod
from typing import Any, NamedTuple

from csp.drawing import inks
from csp.drawing.fonts import SMALL
from csp.drawing.views.view import BLAMED, View
from csp.filtering.state import State
from csp.model.constraint import Constraint, attempt
from csp.model.constraints.composed import ArgumentSource, OnExpressions, pieces_of
from csp.model.constraints.scheduling import Amount, Cumulative, Named, NoOverlap
from csp.model.network import Network
from csp.model.values import Name, count_of

_MOST_TASKS = 150
_MOST_TUPLES = 200  # combinations of values tried for the bounds of one expression, so that drawing stays quick
_WINDOW = "#dbe7fb"
_CERTAIN = "#4c86d9"
_TICK = 56  # pixels between two numbers on the axis, at least


class _ChartedResource:
    """A resource in a Gantt chart, such as a machine that several tasks share.

    Each resource is a `Cumulative` constraint of the network. Its starts and amounts may be variables, expressions or
    constants.
    """

    def __init__(self, constraint: Constraint, rule: Cumulative) -> None:
        self.constraint = constraint
        self.rule = rule
        self._sources = constraint.sources if isinstance(constraint, OnExpressions) else {}

    def variable(self, start: Name) -> Name | None:
        """Return the variable that the user selects by clicking a task in the Gantt chart.

        That is the first variable in the task's start time.
        """
        return next(iter(self._sources[start].variables), None) if self._sources else start

    def bounds(self, state: State, amount: Amount) -> tuple[Any, Any] | None:
        """Return the lowest and highest possible value of a task's start, duration or resource demand.

        The bounds follow from the domains in `state`. Return None if it can have no value, or depends on too many
        variables for their values to be tried.
        """
        if not isinstance(amount, Named):
            return amount, amount
        source = self._sources.get(amount.name) or ArgumentSource((amount.name,))
        domains = [state.left(state.network.number[name]) for name in source.variables]
        is_too_many = prod(map(count_of, domains)) > _MOST_TUPLES
        if is_too_many or source.expression is None:
            # The ends of the domains give the bounds of a variable or a sum, and a fair picture of anything else.
            domains = list(map(_ends, domains))
            if prod(map(len, domains)) > _MOST_TUPLES:
                return None
        values = [value for row in product(*domains) if (value := attempt(source.value, row)) is not None]
        if not values or (is_too_many and min(values) == max(values)):  # a guess must not look like a decided value
            return None
        return min(values), max(values)

    def tasks(self, state: State) -> Iterator[_ChartedTask]:
        """Yield the tasks that may still use this resource in the given state.

        A task is left out if it is known to be absent, or if its demand variable is fixed at 0.
        """
        rule = self.rule
        for start, duration, demand, present in zip(rule.starts, rule.durations, rule.demands, rule.present):
            needs = [self.bounds(state, present), self.bounds(state, demand) if isinstance(demand, Named) else (1, 1)]
            if (0, 0) not in needs:
                is_sure = all(each and not each[0] <= 0 <= each[1] for each in needs)
                yield _ChartedTask(
                    start, self.bounds(state, Named(start)), self.bounds(state, duration) or (0, 0), is_sure
                )


class _ChartedTask(NamedTuple):
    """One task in a Gantt chart, with the ranges of its possible start times and durations.

    `name` is the name of the task's start, and `is_sure` says whether the task is certain to take place.
    """

    name: Name
    start: tuple[int, int] | None
    duration: tuple[int, int]
    is_sure: bool


def _ends(values: Sequence[Any]) -> Sequence[Any]:
    if not values:
        return ()
    return (values[0], values[-1]) if isinstance(values, range) else (min(values), max(values))


def _resources(network: Network) -> list[_ChartedResource]:
    rules = ((each, each.inner if isinstance(each, OnExpressions) else each) for each in pieces_of(network.constraints))
    return [_ChartedResource(each, rule) for each, rule in rules if isinstance(rule, Cumulative) and rule.starts]


class GanttView(View):
    """A Gantt chart that shows when each task of a scheduling problem can still run.

    A pale bar is the window in which a task must run. The dark part is where the task runs wherever it starts. A task
    that may still be absent has no dark part, and a task that is absent has no row.
    """

    @classmethod
    def suits(cls, network: Network) -> bool:
        return 0 < sum(len(each.rule.starts) for each in _resources(network)) <= _MOST_TASKS

    def draw(self, state: State, width: int, height: int) -> None:
        resources = _resources(self.network)
        face = self.face(SMALL)
        line = face.line_height
        tasks = [list(each.tasks(state)) for each in resources]
        rows = sum(len(each) + 1 for each in tasks)
        self._row = min(max((height - 3 * line) / rows, line + 1), 2.2 * line)
        widest = max(face.measure(str(name)) for each in resources for name in each.rule.starts)
        self._left = min(widest + 24, width // 3)
        self._first, last = self._span(state, resources)
        self._scale = (width - self._left - 8) / max(last - self._first, 1)
        y = 2.0 * line
        self._draw_axis(last, width, y, y + rows * self._row)
        for resource, own in zip(resources, tasks):
            self._draw_heading(resource, y, width)
            for task in own:
                y += self._row
                self._draw_task(task, resource.variable(task.name), y)
            y += self._row

    def _draw_axis(self, last: int, width: int, top: float, bottom: float) -> None:
        """Draw the time axis: numbered vertical lines, spaced far enough apart for the longest number."""
        face = self.face(SMALL)
        longest = max(face.measure(str(time)) for time in (self._first, last))
        apart = max(self.px(_TICK), longest + self.px(16))
        for time in range(self._first, last + 1, ceil(apart / self._scale)):
            x = self._x(time)
            self.canvas.create_line(x, top - 4, x, bottom, fill=inks.PANEL)
            text = face.clipped(str(time), 2 * min(x, width - x + self.px(8)))
            if text == str(time) or time == self._first:
                self.canvas.create_text(x, top / 2, text=text, font=self.face(SMALL).font, fill=inks.QUIET)

    def _span(self, state: State, resources: list[_ChartedResource]) -> tuple[int, int]:
        """Return the first and the last time on the chart's axis.

        They are taken from the root state, so that the axis stands still while the tasks' windows narrow.
        """
        while state.parent:
            state = state.parent
        times: list[int] = []
        for resource in resources:
            for task in resource.tasks(state):
                if task.start:
                    times += task.start[0], task.start[1] + task.duration[1]
        return int(min(times, default=0)), int(max(times, default=1))

    def _x(self, time: int) -> float:
        return self._left + (time - self._first) * self._scale

    def _draw_heading(self, resource: _ChartedResource, top: float, width: int) -> None:
        rule, constraint = resource.rule, resource.constraint
        capacity = rule.capacity.name if isinstance(rule.capacity, Named) else rule.capacity
        text = "One at a time" if isinstance(rule, NoOverlap) else f"Sharing a capacity of {capacity}"
        text = self.face(bold=True).clipped(text, width - 8)
        is_revised = self.revision and self.revision.constraint is constraint
        ink = BLAMED if any(each is constraint for each in self.blamed) else inks.ACCENT if is_revised else inks.INK
        self.canvas.create_text(8, top + self._row / 2, text=text, anchor="w", font=self.face(bold=True).font, fill=ink)

    def _draw_task(self, task: _ChartedTask, variable: Name | None, top: float) -> None:
        canvas = self.canvas
        upper, lower = top + 0.15 * self._row, top + 0.85 * self._row
        if variable is not None and (paper := self.background(variable)):
            canvas.create_rectangle(8, top, self._left - 4, top + self._row, fill=paper, width=0)
        label = self.face(SMALL).clipped(str(task.name), self._left - 22)
        canvas.create_text(16, top + self._row / 2, text=label, anchor="w", font=self.face(SMALL).font, fill=inks.INK)
        start = task.start
        if start is None:
            return
        shortest, longest = task.duration
        window = (self._x(start[0]), upper, self._x(start[1] + longest), lower)
        canvas.create_rectangle(window, fill=_WINDOW, width=0, tags="window")
        if variable is not None:
            self.offer(window, variable)
        if task.is_sure and start[1] < start[0] + shortest:
            certain = (self._x(start[1]), upper, self._x(start[0] + shortest), lower)
            outline = inks.INK if variable is None else self.ink(variable)
            canvas.create_rectangle(certain, fill=_CERTAIN, outline=outline, tags="certain")
