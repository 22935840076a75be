"""Choosing the view that suits a network."""

from __future__ import annotations

from collections.abc import Sequence

from csp.drawing.views.gantt import GanttView
from csp.drawing.views.network import NetworkView
from csp.drawing.views.nonogram import NonogramView
from csp.drawing.views.queens import QueensView
from csp.drawing.views.sudoku import SudokuView
from csp.drawing.views.view import View
from csp.model.network import Network


def view_for(network: Network, own: Sequence[type[View]] = ()) -> type[View]:
    """Return the first kind of view that suits the network: one of `own`, a board, a chart or the general view."""
    kinds: list[type[View]] = [*own, NonogramView, SudokuView, QueensView, GanttView]
    return next((kind for kind in kinds if kind.suits(network)), NetworkView)
