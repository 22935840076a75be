"""Draws the pictures for a recording of a search without variables, such as a route on a grid."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from functools import cache
from typing import Any, cast

from astar import Node, Search
from astar.examples.grid import Cell
from csp.drawing.drawing import Drawing
from csp.drawing.searches.grid import CellLook, GridView, draw_cell
from csp.drawing.searches.view import SearchView, view_of
from csp.drawing.views.easel import Easel
from csp.drawing.views.view import View
from csp.recording.illustrator import Part
from csp.recording.view_illustrator import ChangingParts, ViewIllustrator


class SearchIllustrator(ViewIllustrator):
    """An illustrator that draws each popped node with the search's own `View` class, and returns what changed."""

    _view: SearchView

    def __init__(self, search: Search[Any], kind: type[View]) -> None:
        self._easel = Easel(*getattr(kind, "recorded_size", SearchView.recorded_size))
        self._view = view_of(search, kind, self._easel)
        self._parts = ChangingParts()

    def changes(self, node: Node[Any], generated: Sequence[Node[Any]]) -> Mapping[Hashable, Part | None]:
        self._view.follow_pop(node, generated)
        self._view.show_node(node, self._view.pops_shown + 1)
        return self._parts.changes(self._easel.canvas)


class GridIllustrator:
    """An illustrator for a search on a grid, which redraws only the cells that a step changes.

    So a large grid is as quick to record as a small one.
    """

    def __init__(self, search: Search[Any]) -> None:
        self._view = cast(GridView, view_of(search, GridView, None))
        self._layout = self._view.layout(*self.size())
        self._steps = 0
        self._path: dict[Cell, CellLook] = {}

    def changes(self, node: Node[Any], generated: Sequence[Node[Any]]) -> Mapping[Hashable, Part | None]:
        view, layout = self._view, self._layout
        view.follow_pop(node, generated)
        self._steps += 1
        before, self._path = self._path, view.looks_along(node)
        touched = [*before, *(each.state for each in generated), *([] if before else [view.search.target])]
        looks = {cell: view.look_of(cell, self._steps) for cell in touched} | self._path
        return {
            cell: Part(_elements(look, layout.side), *layout.corner(cell))
            for cell, look in looks.items()
            if look != before.get(cell)
        }

    def size(self) -> tuple[float, float]:
        return GridView.recorded_size

    def backdrop(self) -> str:
        drawing = Drawing()
        self._view.draw_backdrop(drawing, self._layout, self.size()[0])
        return "".join(drawing.elements())


@cache
def _elements(look: CellLook, side: float) -> str:
    """Return the SVG of a cell whose upper left corner is at the origin."""
    drawing = Drawing()
    draw_cell(drawing, look, 0, 0, side)
    return "".join(drawing.elements())
