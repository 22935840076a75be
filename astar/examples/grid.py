"""`python -m astar.examples.grid FILE`: the shortest route between two cells of a grid with walls."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import Any

from astar import Search
from astar.examples.command import make_parser, run_command
from astar.examples.files import BadFile, read_lines

Cell = tuple[int, int]  # x and y, each counted from 0
FORMAT = "the width and height, x y of the start and of the goal, and then a wall a line as x y width height"
MOST_CELLS = 4_000_000


class Grid(Search[Cell]):
    """A search for a route from one cell to another. A move goes to one of the four neighbors that is no wall."""

    def __init__(
        self, width: int, height: int, start: Cell, goal: Cell, walls: Iterable[Cell] = (), **options: Any
    ) -> None:
        super().__init__(**options)
        self.width, self.height = width, height
        self.origin, self.target = start, goal
        self.walls = set(walls)

    def start(self) -> Cell:
        return self.origin

    def is_goal(self, state: Cell) -> bool:
        return state == self.target

    def successors(self, state: Cell) -> Iterator[tuple[Cell, float]]:
        x, y = state
        for cell in ((x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)):
            if 0 <= cell[0] < self.width and 0 <= cell[1] < self.height and cell not in self.walls:
                yield cell, 1

    def heuristic(self, state: Cell) -> float:
        """Return the Manhattan distance to the goal: the moves that it would take if there were no walls."""
        return abs(state[0] - self.target[0]) + abs(state[1] - self.target[1])


def read_grid(path: str, **options: Any) -> Grid:
    """Return the search for a grid file, or raise `BadFile`. The options are those of `astar.Search`."""
    lines = read_lines(path)
    head = lines.pop(0)
    while lines and len(head.numbers) in (2, 4):  # the first six numbers may take up to three lines
        head = lines[0]._replace(numbers=head.numbers + lines.pop(0).numbers)
    if len(head.numbers) != 6:
        raise BadFile(path, head.place, f"expected {FORMAT}")
    width, height, start_x, start_y, goal_x, goal_y = head.numbers
    if width * height > MOST_CELLS:
        raise BadFile(path, None, f"a grid of {width} by {height} has more than the limit of {MOST_CELLS:,} cells")
    grid = Grid(width, height, (start_x, start_y), (goal_x, goal_y), **options)
    if max(start_x, goal_x) >= width or max(start_y, goal_y) >= height:
        raise BadFile(path, head.place, f"the start or the goal is outside {width} by {height} cells, counted from 0")
    for place, numbers in lines:
        if len(numbers) != 4:
            raise BadFile(path, place, f"a wall is four numbers, x y width height, but this line has {len(numbers)}")
        x, y, across, up = numbers
        if x >= width or y >= height:
            raise BadFile(path, place, f"this wall is outside {width} by {height} cells, counted from 0")
        grid.walls.update(product(range(x, min(x + across, width)), range(y, min(y + up, height))))
        if grid.origin in grid.walls or grid.target in grid.walls:
            raise BadFile(path, place, f"this wall covers the {'start' if grid.origin in grid.walls else 'goal'}")
    return grid


def main(argv: Sequence[str] | None = None) -> int:
    """Find a route on the grid in the file that the command line names, and return the exit code."""
    return run_command(make_parser("grid", "Find a route on a grid.", FORMAT).parse_args(argv), read_grid)


if __name__ == "__main__":
    sys.exit(main())
