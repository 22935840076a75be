"""Tasks on a time line, under the machine or the resource that they share."""

from __future__ import annotations

from math import ceil
from tkinter import font
from typing import Any

from csp import Network, State
from csp.gui.views.view import BLAMED, View
from csp.model.constraints.scheduling import Cumulative, Named, NoOverlap
from csp.model.values import Name
from gui import theme
from gui.canvases.scrolled import clipped

_MOST_TASKS = 150
_WINDOW = "#dbe7fb"
_CERTAIN = "#4c86d9"
_TICK = 56  # pixels between two numbers on the axis, at least


def _resources(network: Network) -> list[Cumulative]:
    return [each for each in network.constraints if isinstance(each, Cumulative) and each.starts]


def _bounds(state: State, name: Name) -> tuple[int, int] | None:
    left = state.left(state.network.number[name])
    if not left:
        return None
    ends = (left[0], left[-1]) if isinstance(left, range) else left
    return min(ends), max(ends)


def _length(state: State, duration: Any) -> tuple[int, int]:
    return (_bounds(state, duration.name) or (0, 0)) if isinstance(duration, Named) else (duration, duration)


class GanttView(View):
    """A pale bar is the window in which a task must run. The dark part is where it runs, wherever it starts."""

    @classmethod
    def suits(cls, network: Network) -> bool:
        return 0 < sum(len(each.starts) for each in _resources(network)) <= _MOST_TASKS

    def draw(self, state: State, width: int, height: int) -> None:
        resources = _resources(self.network)
        face = font.nametofont(theme.SMALL)
        line = face.metrics("linespace")
        rows = sum(len(each.starts) + 1 for each in resources)
        self._row = min(max((height - 3 * line) / rows, line + 1), 2.2 * line)
        self._left = min(max(face.measure(str(name)) for each in resources for name in each.starts) + 24, width // 3)
        self._first, last = self._span(state, resources)
        self._scale = (width - self._left - 8) / max(last - self._first, 1)
        y = 2.0 * line
        self._draw_axis(last, width, y, y + rows * self._row)
        for resource in resources:
            self._draw_heading(resource, y, width)
            for name, duration in zip(resource.starts, resource.durations):
                y += self._row
                self._draw_task(state, name, duration, y)
            y += self._row

    def _draw_axis(self, last: int, width: int, top: float, bottom: float) -> None:
        """Draw a line and a number for some of the times, as far apart as the longest number needs."""
        face = font.nametofont(theme.SMALL)
        longest = max(face.measure(str(time)) for time in (self._first, last))
        apart = max(theme.px(self, _TICK), longest + theme.px(self, 16))
        for time in range(self._first, last + 1, ceil(apart / self._scale)):
            x = self._x(time)
            self.canvas.create_line(x, top - 4, x, bottom, fill=theme.PANEL)
            text = clipped(str(time), 2 * min(x, width - x + theme.px(self, 8)), face)
            if text == str(time) or time == self._first:
                self.canvas.create_text(x, top / 2, text=text, font=theme.SMALL, fill=theme.QUIET)

    def _span(self, state: State, resources: list[Cumulative]) -> tuple[int, int]:
        """That of the root, so that the axis stands still while the windows narrow."""
        while state.parent:
            state = state.parent
        times: list[int] = []
        for resource in resources:
            for name, duration in zip(resource.starts, resource.durations):
                if start := _bounds(state, name):
                    times += start[0], start[1] + _length(state, duration)[1]
        return int(min(times, default=0)), int(max(times, default=1))

    def _x(self, time: int) -> float:
        return self._left + (time - self._first) * self._scale

    def _draw_heading(self, resource: Cumulative, top: float, width: int) -> None:
        capacity = resource.capacity.name if isinstance(resource.capacity, Named) else resource.capacity
        text = "One at a time" if isinstance(resource, NoOverlap) else f"Sharing a capacity of {capacity}"
        text = clipped(text, width - 8, font.nametofont(theme.BOLD))
        is_revised = self.revision and self.revision.constraint is resource
        ink = BLAMED if any(each is resource for each in self.blamed) else theme.ACCENT if is_revised else theme.INK
        self.canvas.create_text(8, top + self._row / 2, text=text, anchor="w", font=theme.BOLD, fill=ink)

    def _draw_task(self, state: State, name: Name, duration: Any, top: float) -> None:
        canvas = self.canvas
        upper, lower = top + 0.15 * self._row, top + 0.85 * self._row
        if paper := self.background(name):
            canvas.create_rectangle(8, top, self._left - 4, top + self._row, fill=paper, width=0)
        label = clipped(str(name), self._left - 22, font.nametofont(theme.SMALL))
        canvas.create_text(16, top + self._row / 2, text=label, anchor="w", font=theme.SMALL, fill=theme.INK)
        start = _bounds(state, name)
        if start is None:
            return
        shortest, longest = _length(state, duration)
        window = (self._x(start[0]), upper, self._x(start[1] + longest), lower)
        canvas.create_rectangle(window, fill=_WINDOW, width=0, tags="window")
        self.offer(window, name)
        if start[1] < start[0] + shortest:
            certain = (self._x(start[1]), upper, self._x(start[0] + shortest), lower)
            canvas.create_rectangle(certain, fill=_CERTAIN, outline=self.ink(name), tags="certain")
