"""`python -m csp.examples.sudoku FILE`: a puzzle a line in, 81 digits a line out."""

from __future__ import annotations

import sys
from collections.abc import Sequence

from csp import AllDifferent, Network, solve
from csp.console import Parser, guarded, note
from csp.formats.sudoku import read_sudokus

ROWS = [range(9 * row, 9 * row + 9) for row in range(9)]
COLUMNS = [range(column, 81, 9) for column in range(9)]
BOXES = [[9 * (y + i // 3) + x + i % 3 for i in range(9)] for y in (0, 3, 6) for x in (0, 3, 6)]


def sudoku(cells: Sequence[int]) -> Network:
    """A variable for each cell, numbered row by row. An empty cell is 0."""
    net = Network()
    net.add_variables(range(81), range(1, 10))
    for cell, given in enumerate(cells):
        if given:
            net.add_constraint(f"x == {given}", [cell])
    for unit in (*ROWS, *COLUMNS, *BOXES):
        net.add_constraint(AllDifferent(unit))
    return net


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser("csp.examples.sudoku", "Solve Sudokus.")
    parser.add_argument("file", metavar="FILE", help="a puzzle a line: 81 cells, with . or 0 for an empty one")

    def solve_all() -> int:
        code = 0
        for puzzle in read_sudokus(parser.parse_args(argv).file, note):
            digits = solve(sudoku(puzzle)).assignment
            print("".join(map(str, digits.values())) if digits else "no solution", flush=True)
            code |= not digits
        return code

    return guarded(solve_all)


if __name__ == "__main__":
    sys.exit(main())
