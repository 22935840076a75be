"""`python -m astar.examples.sliding FILE`: slide numbered tiles into order, with the gap last."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

from astar import Search
from astar.examples.command import make_parser, run_command
from astar.examples.files import read_board

Tiles = tuple[int, ...]  # row by row from the top, with 0 for the gap


class SlidingPuzzle(Search[Tiles]):
    """A search for the fewest moves that put the tiles in order. `rows` has the tiles, with 0 for the gap."""

    heuristics = ("manhattan", "misplaced")  # the methods that can be compared in the place of `heuristic`

    def __init__(self, rows: Sequence[Sequence[int]], **options: Any) -> None:
        super().__init__(**options)
        self.width, self.height = len(rows[0]), len(rows)
        self.tiles = tuple(tile for row in rows for tile in row)
        if sorted(self.tiles) != list(range(self.width * self.height)) or min(self.width, self.height) < 2:
            raise ValueError("a puzzle has at least 2 by 2 places, with each number from 0 up in one of them")
        # A move changes the parity of the pairs that are out of order, with the gap as the highest tile, and it
        # changes the parity of the gap's distance from its corner. At the goal both are even.
        inversions = sum(a > b for a, b in combinations([tile or len(self.tiles) for tile in self.tiles], 2))
        self.is_solvable = (inversions + self.distance(self.tiles.index(0), len(self.tiles) - 1)) % 2 == 0

    def start(self) -> Tiles:
        return self.tiles

    def is_goal(self, state: Tiles) -> bool:
        return self.misplaced(state) == 0

    def is_dead_end(self, state: Tiles) -> bool:
        return not self.is_solvable

    def successors(self, state: Tiles) -> Iterator[tuple[Tiles, float]]:
        gap = state.index(0)
        for place in (gap - self.width, gap - 1, gap + 1, gap + self.width):
            if 0 <= place < len(state) and self.distance(place, gap) == 1:
                tiles = list(state)
                tiles[gap], tiles[place] = tiles[place], 0
                yield tuple(tiles), 1

    def manhattan(self, state: Tiles) -> int:
        """Return the sum of the distances from each tile to the place where it belongs."""
        return sum(self.distance(place, tile - 1) for place, tile in enumerate(state) if tile)

    heuristic = manhattan

    def misplaced(self, state: Tiles) -> int:
        """Return the number of tiles that are not where they belong."""
        return sum(place != tile - 1 for place, tile in enumerate(state) if tile)

    def distance(self, place: int, other: int) -> int:
        """Return the number of moves between two places, which are numbered row by row from 0."""
        return abs(place // self.width - other // self.width) + abs(place % self.width - other % self.width)


def main(argv: Sequence[str] | None = None) -> int:
    """Solve the sliding puzzle in the file that the command line names, and return the exit code."""
    parser = make_parser("sliding", "Solve a sliding puzzle.", "a row of tiles a line, with 0 for the gap")
    parser.add_argument("--heuristic", choices=SlidingPuzzle.heuristics, help="default: manhattan")
    return run_command(parser.parse_args(argv), lambda path, **options: SlidingPuzzle(read_board(path), **options))


if __name__ == "__main__":
    sys.exit(main())
