"""The picture of a sliding puzzle."""

from __future__ import annotations

from typing import Any

from astar import Node
from astar.examples.sliding import SlidingPuzzle, Tiles
from csp.drawing.inks import ACCENT, INK, PANEL, PAPER, QUIET, sized
from csp.drawing.searches.view import SearchView

_LARGEST_TILE = 120  # pixels
_MARGIN = 16  # pixels
_CAPTION = 28  # pixels, under the board
_IN_PLACE, _MOVED = "#d3ecd9", "#ffe08a"


class SlidingView(SearchView):
    """A picture of a sliding-tile puzzle.

    The tile just moved has a heavy frame, and the tiles in their goal places are green.
    """

    search: SlidingPuzzle
    recorded_size = (380, 400)
    about_clicks = "Click a tile beside the gap to change the position from which the search starts."

    def draw(self, state: Any, width: int, height: int) -> None:
        surface = self.canvas
        puzzle = self.search
        left, top, side = self._layout(width, height)
        right, bottom = left + side * puzzle.width, top + side * puzzle.height
        inset = side / 24
        surface.create_rectangle(left - inset, top - inset, right + inset, bottom + inset, fill=PANEL, outline=QUIET)
        for tile in range(1, len(state)):
            place = state.index(tile)
            x, y = left + side * (place % puzzle.width), top + side * (place // puzzle.width)
            has_moved = tile == moved_tile(self.node)
            surface.create_rectangle(
                (x + inset, y + inset, x + side - inset, y + side - inset),
                fill=_IN_PLACE if place == tile - 1 else _MOVED if has_moved else PAPER,
                outline=ACCENT if has_moved else QUIET,
                width=3 if has_moved else 1,
            )
            surface.create_text(x + side / 2, y + side / 2, text=str(tile), fill=INK, font=sized(0.4 * side, True))
        caption = f"Manhattan: {puzzle.manhattan(state)}. Misplaced: {puzzle.misplaced(state)}."
        surface.create_text(width / 2, bottom + _CAPTION * 0.8, text=caption, fill=QUIET, font=sized(self.px(14)))

    def edit_at(self, problem: Any, x: float, y: float) -> bool:
        left, top, side = self._layout(*self.room())
        column, row = int((x - left) // side), int((y - top) // side)
        if not (0 <= column < problem.width and 0 <= row < problem.height):
            return False
        for tiles, _ in problem.successors(problem.tiles):
            if tiles[row * problem.width + column] == 0:
                problem.tiles = tiles
                return True
        return False

    def _layout(self, width: float, height: float) -> tuple[float, float, float]:
        """Return the left and the top of the board, and the side of a tile, in a picture of this size."""
        puzzle = self.search
        height -= _CAPTION
        side = min((width - 2 * _MARGIN) / puzzle.width, (height - 2 * _MARGIN) / puzzle.height, _LARGEST_TILE)
        return (width - side * puzzle.width) / 2, (height - side * puzzle.height) / 2, side


def moved_tile(node: Node[Tiles]) -> int | None:
    """Return the tile that was slid to reach the node, or None at the root."""
    return node.state[node.parent.state.index(0)] if node.parent else None
