"""Chooses the kind of picture that suits a network, such as a Sudoku board or a Gantt chart."""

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
    """Return the first `View` subclass that can draw the network, trying the classes in `own` first.

    The boards and the Gantt chart come next, and `NetworkView`, which can draw any network, is last.
    """
    kinds: list[type[View]] = [*own, NonogramView, SudokuView, QueensView, GanttView]
    return next((kind for kind in kinds if kind.suits(network)), NetworkView)
