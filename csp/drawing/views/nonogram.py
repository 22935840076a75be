"""The picture of a nonogram: the clues beside the rows and above the columns, and the cells decided so far."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import Any

from csp.drawing.inks import ACCENT, BAD, INK, PAPER, QUIET, RULE, sized
from csp.drawing.views.view import BLAMED, View
from csp.filtering.state import State
from csp.model.constraint import Constraint
from csp.model.network import Network
from csp.model.values import Name

_LARGEST_CELL = 40  # pixels
_MARGIN = 10  # pixels
_CLUE = 0.75  # the room for the number of a run, as a share of a cell's side
_UNDECIDED = "#e3e7ec"


class NonogramView(View):
    """A picture of a nonogram, with filled cells dark, empty cells white with a dot, and undecided cells gray."""

    @classmethod
    def suits(cls, network: Network) -> bool:
        """Return whether the network is a nonogram: a grid of 0/1 variables with a clue on each row and column.

        Each constraint must have `runs`, and those of the rows must come before those of the columns.
        """
        if not network.constraints or not all(hasattr(each, "runs") for each in network.constraints):
            return False
        width = len(network.constraints[0].variables)
        names = tuple(network.names)
        rows = [names[start : start + width] for start in range(0, len(names), width)]
        lines = [tuple(each.variables) for each in network.constraints]
        return lines == [*rows, *zip(*rows)] and all(tuple(each.items) == (0, 1) for each in network.values)

    def draw(self, state: State, width: int, height: int) -> None:
        lines: Sequence[Any] = self.network.constraints
        rows, columns = lines[: -len(lines[0].variables)], lines[-len(lines[0].variables) :]
        beside, above = (_CLUE * max(len(line.runs) or 1 for line in each) for each in (rows, columns))
        across, down = beside + len(columns), above + len(rows)
        side = max(min((width - 2 * _MARGIN) // across, (height - 2 * _MARGIN) // down, self.px(_LARGEST_CELL)), 1)
        left = (width - side * across) // 2 + round(side * beside)
        top = (height - side * down) // 2 + round(side * above)
        for y, x in product(range(len(rows)), range(len(columns))):
            self._draw_cell(state, rows[y].variables[x], left + x * side, top + y * side, side)
        self.canvas.create_rectangle(left, top, left + side * len(columns), top + side * len(rows), outline=INK)
        for y, row in enumerate(rows):
            self._draw_runs(row, (left, top + (y + 0.5) * side), (-1, 0), side)
        for x, column in enumerate(columns):
            self._draw_runs(column, (left + (x + 0.5) * side, top), (0, -1), side)

    def _draw_cell(self, state: State, name: Name, left: float, top: float, side: float) -> None:
        canvas = self.canvas
        domain = list(state.domain(name))
        box = (left, top, left + side, top + side)
        x, y = left + side / 2, top + side / 2
        paper = self.background(name) or (PAPER if domain == [0] else _UNDECIDED)
        canvas.create_rectangle(box, fill=self.ink(name) if domain == [1] else paper, outline=RULE)
        if domain == [0]:
            radius = side / 14
            canvas.create_oval(x - radius, y - radius, x + radius, y + radius, fill=self.ink(name), outline="")
        elif not domain:
            canvas.create_text(x, y, text="×", fill=BAD, font=sized(side))
        self.offer(box, name)

    def _draw_runs(self, line: Any, edge: tuple[float, float], outward: tuple[int, int], side: float) -> None:
        """Write the clue numbers of one row or column beside the nonogram's grid.

        The last number goes next to the point `edge` on the grid's frame.
        """
        ink = self._stress(line)
        for place, run in enumerate(reversed(line.runs or (0,))):
            distance = (place + 0.5) * _CLUE * side
            x, y = edge[0] + outward[0] * distance, edge[1] + outward[1] * distance
            self.canvas.create_text(x, y, text=str(run), fill=ink or QUIET, font=sized(0.52 * side, bold=bool(ink)))

    def _stress(self, line: Constraint) -> str | None:
        """Return the highlight color for the clue of a row or column, or None if it has no highlight.

        A clue is highlighted if its constraint was just revised, or is blamed for a failure.
        """
        if self.revision and self.revision.constraint is line:
            return ACCENT
        return BLAMED if any(each is line for each in self.blamed) else None
