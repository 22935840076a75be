"""`python -m csp.examples.sudoku FILE`: solve the Sudoku on each line, and print it as 81 digits."""

from __future__ import annotations

import sys
from collections.abc import Sequence

from csp import solve
from csp.cli.options import Parser
from csp.cli.printing import guarded, note
from csp.formats.sudoku import BOXES, COLUMNS, ROWS, read_sudokus, sudoku

__all__ = ["BOXES", "COLUMNS", "ROWS", "main", "sudoku"]


def main(argv: Sequence[str] | None = None) -> int:
    """Solve and print each Sudoku in the file that the command line names, and return the exit code."""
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
