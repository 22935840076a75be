"""A Sudoku board, with pencil marks for the values that each cell has left."""

from __future__ import annotations

from functools import lru_cache
from itertools import combinations
from math import isqrt
from typing import Any

from csp.drawing import inks
from csp.drawing.views.view import View
from csp.filtering.state import State
from csp.model.constraint import Constraint
from csp.model.constraints.all_different import AllDifferent
from csp.model.constraints.not_equal import NotEqual
from csp.model.network import Network
from csp.model.values import Name
from csp.words import Words


class SudokuWords(Words):
    """The wording for a Sudoku, which calls a cell "r3c5" and a constraint "row 3" or "its box"."""

    variables = "cells"

    def __init__(self, network: Network) -> None:
        self._number, self._n = network.number, isqrt(len(network.names))

    def variable(self, name: Name) -> str:
        return "r{}c{}".format(*(part + 1 for part in divmod(self._number[name], self._n)))

    def heading(self, name: Name) -> str:
        return self.variable(name)

    def constraint(self, constraint: Constraint, focal: Name) -> str:
        rows, columns = zip(*(divmod(self._number[name], self._n) for name in constraint.variables))
        if len(rows) == self._n and isinstance(constraint, AllDifferent):
            return (
                f"row {rows[0] + 1}"
                if len({*rows}) == 1
                else f"column {columns[0] + 1}"
                if len({*columns}) == 1
                else "its box"
            )
        if isinstance(constraint, NotEqual):
            return " != ".join(map(self.variable, constraint.variables))
        return "its clue" if len(rows) == 1 else super().constraint(constraint, focal)


class SudokuView(View):
    """A picture of a 4×4 or 9×9 Sudoku, with pencil marks for the values that each cell has left."""

    def __init__(self, parent: Any, network: Network) -> None:
        super().__init__(parent, network)
        self.words = SudokuWords(network)
        self._fitted = lru_cache(maxsize=256)(self.face().ruler.fitted)  # a board repeats a few texts many times

    @classmethod
    def suits(cls, network: Network) -> bool:
        """Return whether the network is a Sudoku: 16 or 81 cells that must differ in each row, column and box.

        The variables must be listed row by row.
        """
        count = len(network.names)
        if count not in (16, 81) or len({value for each in set(network.values) for value in each.items}) > isqrt(count):
            return False
        n, box = isqrt(count), isqrt(isqrt(count))
        rules = zip(network.constraints, network.scopes)
        scopes = [sorted(scope) for each, scope in rules if isinstance(each.parts()[0], (AllDifferent, NotEqual))]
        units = [(cell // n, n + cell % n, (cell // n // box, cell % n // box)) for cell in range(count)]
        peers = {(a, b) for a, b in combinations(range(count), 2) if not {*units[a]}.isdisjoint(units[b])}
        return peers <= {pair for scope in scopes for pair in combinations(scope, 2)}

    def draw(self, state: State, width: int, height: int) -> None:
        network, canvas = self.network, self.canvas
        n = isqrt(len(network.names))
        side = (min(width, height) - 32) / n
        left, top = (width + 16 - side * n) / 2, (height - side * n) / 2
        self._digits = sorted({value for each in set(network.values) for value in each.items}, key=str)
        self._given = {scope[0]: each for each, scope in zip(network.constraints, network.scopes) if len(scope) == 1}
        unit = self.revision.constraint.variables if self.revision else ()
        for cell, name in enumerate(network.names):
            x, y = left + cell % n * side, top + cell // n * side
            fill = self.background(name) or ("#edf3fe" if name in unit else inks.PAPER)
            canvas.create_rectangle(x, y, x + side, y + side, fill=fill, outline=inks.RULE)
            self._draw_cell(state, name, x, y, side, isqrt(n))
        for line in range(0, n + 1, isqrt(n)):
            style: dict[str, Any] = {"fill": inks.INK, "width": 2, "capstyle": "projecting"}
            canvas.create_line(left + line * side, top, left + line * side, top + n * side, **style)
            canvas.create_line(left, top + line * side, left + n * side, top + line * side, **style)

    def _draw_cell(self, state: State, name: Name, x: float, y: float, side: float, across: int) -> None:
        domain, given = state.domain(name), self._given.get(self.network.number[name])
        if given and len(clue := [value for value in domain if given.allows([value])]) == 1:
            domain = clue
        if len(domain) == 1:
            text, size = self._fitted(str(domain[0]), 0.58 * side, side - 4, bool(given))
            ink, face = inks.INK if given else self.ink(name), inks.sized(size, bold=bool(given))
            self.canvas.create_text(x + side / 2, y + side / 2, text=text, fill=ink, font=face)
            return
        removed, step = self.revision.removed if self.revision and self.revision.focal == name else (), side / across
        self.offer((x, y, x + side, y + side), name)
        for place, value in enumerate(self._digits):
            left, top = x + place % across * step, y + place // across * step
            if value in domain or value in removed:
                text, size = self._fitted(str(value), 0.23 * side, step)
                ink = inks.BAD if value in removed else inks.QUIET
                face = inks.sized(size, struck=value in removed)
                self.canvas.create_text(left + step / 2, top + step / 2, text=text, fill=ink, font=face)
                self.offer((left, top, left + step, top + step), name, value)
