"""The picture of a search on a grid: the walls, the cells that were popped, the frontier and the path."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from astar import Node
from astar.examples.grid import Cell, Grid
from csp.drawing.inks import ACCENT, GOOD, INK, PAPER, QUIET, RULE, sized
from csp.drawing.ruler import Ruler
from csp.drawing.searches.view import SearchView
from csp.drawing.surface import Surface
from csp.model.network import Network

WALL, POPPED, WAITING, CURRENT = "wall", "popped", "on the agenda", "this node"
_FILLS = {WALL: "#39424e", POPPED: "#cfe0fc", WAITING: "#d3ecd9", CURRENT: "#ffe08a"}
_SECONDS_PER_CELL = 3e-6  # the time to draw one cell, once the search has spread over the grid

# Sizes in pixels.
_LARGEST_CELL = 56
_DETAILED = 6  # the side of the smallest cell that has room for an outline and a mark
_MARGIN = 12
_KEY_HEIGHT = 28
_KEY_TEXT = 12


class CellLook(NamedTuple):
    """The appearance of one cell in the picture of a grid search.

    `kind` is the cell's status, and `links` are the directions in which the path leaves the cell. The letter is "S" for
    the start and "G" for the goal.
    """

    kind: str
    links: tuple[Cell, ...] = ()
    letter: str = ""


class GridLayout(NamedTuple):
    """The place of a grid in a picture: the pixel of its lower left corner, and the side of a cell."""

    left: float
    bottom: float
    side: float

    def corner(self, cell: Cell) -> tuple[float, float]:
        """Return the pixel of a grid cell's upper left corner.

        As in a graph of a function, a cell's y grows upward.
        """
        return self.left + cell[0] * self.side, self.bottom - (cell[1] + 1) * self.side


class GridView(SearchView):
    """A picture of a path search on a grid, showing the cells reached by a given step.

    A cell on the agenda has a ring, as well as its color.
    """

    search: Grid
    recorded_size = (560, 560)
    about_clicks = "Click a cell to put a wall in or to take it out."

    def __init__(self, parent: Any, network: Network) -> None:
        super().__init__(parent, network)
        self.frame_cost += _SECONDS_PER_CELL * self.search.width * self.search.height
        self._steps = 0
        self._generated_at: dict[Cell, int] = {}  # for each cell, the first step at which it was in the tree
        self._popped_at: dict[Cell, int] = {}

    def follow_pop(self, node: Node[Cell], generated: Sequence[Node[Cell]]) -> None:
        self._steps += 1
        for each in generated:
            self._generated_at.setdefault(each.state, self._steps)
        self._popped_at.setdefault(node.state, self._steps)

    def draw(self, state: Any, width: int, height: int) -> None:
        surface, step = self.canvas, self.pops_shown
        layout = self.layout(width, height)
        self.draw_backdrop(surface, layout, width)
        path = self.looks_along(self.node)
        cells = [cell for cell, since in self._generated_at.items() if since <= step and cell not in path]
        if layout.side < _DETAILED:
            for kind in (POPPED, WAITING):
                _draw_stretches(surface, layout, kind, [cell for cell in cells if self.kind_of(cell, step) == kind])
            cells = []
        looks = {cell: self.look_of(cell, step) for cell in [*cells, self.search.target]} | path
        # The letters come last, because on a fine grid they are larger than their cells.
        for cell, look in sorted(looks.items(), key=lambda pair: pair[1].letter):
            draw_cell(surface, look, *layout.corner(cell), layout.side)

    def edit_at(self, problem: Any, x: float, y: float) -> bool:
        left, bottom, side = self.layout(*self.room())
        cell = int((x - left) // side), int((bottom - y) // side)
        is_inside = 0 <= cell[0] < problem.width and 0 <= cell[1] < problem.height
        if not is_inside or cell in (problem.origin, problem.target):
            return False
        problem.walls ^= {cell}
        return True

    def layout(self, width: float, height: float) -> GridLayout:
        """Return the grid's position and cell size in a picture of the given size.

        Cells take whole pixels if they have the room.
        """
        grid = self.search
        height -= _KEY_HEIGHT
        side = min((width - 2 * _MARGIN) / grid.width, (height - 2 * _MARGIN) / grid.height, _LARGEST_CELL)
        side = int(side) if side >= _DETAILED else side
        return GridLayout((width - side * grid.width) // 2, (height + side * grid.height) // 2, side)

    def draw_backdrop(self, surface: Surface, layout: GridLayout, width: float) -> None:
        """Draw the fixed parts of the picture: the grid lines, the walls and the legend."""
        grid = self.search
        left, bottom, side = layout
        right, top = left + side * grid.width, bottom - side * grid.height
        _draw_stretches(surface, layout, WALL, grid.walls)
        if side >= _DETAILED:
            for x in range(1, grid.width):
                surface.create_line(left + x * side, top, left + x * side, bottom, fill=RULE)
            for y in range(1, grid.height):
                surface.create_line(left, top + y * side, right, top + y * side, fill=RULE)
        surface.create_rectangle(left - 1, top - 1, right + 1, bottom + 1, outline=QUIET)
        _draw_key(surface, width, bottom + _MARGIN)

    def kind_of(self, cell: Cell, step: int) -> str:
        """Return the status of a grid cell at a given step of the search.

        The status is `POPPED`, `WAITING`, or "" if the search had not reached the cell.
        """
        if self._popped_at.get(cell, step + 1) <= step:
            return POPPED
        return WAITING if self._generated_at.get(cell, step + 1) <= step else ""

    def look_of(self, cell: Cell, step: int) -> CellLook:
        """Return the appearance of a grid cell at a given step of the search.

        This is for cells that are not on the path to the current node.
        """
        return CellLook(self.kind_of(cell, step), (), self._letter(cell))

    def looks_along(self, node: Node[Cell]) -> dict[Cell, CellLook]:
        """Return how to draw each cell on the path from the start to the node."""
        cells = [each.state for each in node.path()]
        looks = {}
        for place, (x, y) in enumerate(cells):
            neighbors = cells[max(place - 1, 0) : place] + cells[place + 1 : place + 2]
            links = tuple(sorted((a - x, b - y) for a, b in neighbors))
            looks[x, y] = CellLook(CURRENT if place == len(cells) - 1 else POPPED, links, self._letter((x, y)))
        return looks

    def _letter(self, cell: Cell) -> str:
        return "G" if cell == self.search.target else "S" if cell == self.search.origin else ""


def draw_cell(surface: Surface, look: CellLook, left: float, top: float, side: float) -> None:
    """Draw one cell, whose upper left corner is at the given pixel."""
    x, y = left + side / 2, top + side / 2

    def around(radius: float) -> tuple[float, float, float, float]:
        return x - radius, y - radius, x + radius, y + radius

    if look.kind:
        surface.create_rectangle(around(side / 2), fill=_FILLS[look.kind], outline=RULE if side >= _DETAILED else "")
    for across, up in look.links:
        end = (x + across * side / 2, y - up * side / 2)
        surface.create_line(x, y, *end, fill=ACCENT, width=max(side // 6, 1), capstyle="round")
    if look.letter:
        radius = max(0.38 * side, _DETAILED)
        surface.create_oval(around(radius), fill=ACCENT if look.letter == "S" else GOOD, outline="")
        surface.create_text(x, y, text=look.letter, fill=PAPER, font=sized(1.3 * radius, bold=True))
    elif look.kind == CURRENT:
        surface.create_oval(around(side / 4), fill=ACCENT, outline="")
    elif look.kind == WAITING and side >= _DETAILED:
        surface.create_oval(around(side / 5), outline=GOOD, width=max(side // 14, 1))


def _draw_stretches(surface: Surface, layout: GridLayout, kind: str, cells: Iterable[Cell]) -> None:
    """Fill the given grid cells, using one rectangle for each vertical run of adjacent cells."""
    for lowest, highest in _stretches(cells):
        left, top = layout.corner(highest)
        bottom = layout.corner(lowest)[1] + layout.side
        surface.create_rectangle(left, top, left + layout.side, bottom, fill=_FILLS[kind], outline=_FILLS[kind])


def _stretches(cells: Iterable[Cell]) -> Iterator[tuple[Cell, Cell]]:
    """Yield the lowest and the highest cell of each unbroken vertical run among the given cells."""
    for _, group in groupby(enumerate(sorted(cells)), lambda pair: (pair[1][0], pair[1][1] - pair[0])):
        stretch = [cell for _, cell in group]
        yield stretch[0], stretch[-1]


def _draw_key(surface: Surface, width: float, top: float) -> None:
    """Draw the legend: a centered row with a sample of each kind of cell beside its name."""
    side, gap = 14, 5
    widths = [side + 3 * gap + Ruler().measure(kind, _KEY_TEXT)[0] for kind in _FILLS]
    left = max((width - sum(widths)) // 2, 0)
    for kind, taken in zip(_FILLS, widths):
        draw_cell(surface, CellLook(kind), left, top, side)
        surface.create_text(left + side + gap, top + side / 2, text=kind, anchor="w", fill=INK, font=sized(_KEY_TEXT))
        left += taken
