"""`python -m csp.examples.nonogram FILE`: solve a nonogram, and print its picture in `#` and `.`."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Sequence

from csp import Constraint, Network
from csp.cli.options import Parser
from csp.cli.printing import guarded, note, say
from csp.cli.tracing import add_trace_options, check_trace_options, run_traced
from csp.cli.watch import Watch
from csp.formats.nonogram import Clues, read_clues
from csp.reporting import WITHOUT
from csp.solving import make_solver, result_of


class Runs(Constraint):
    """The constraint on one row or column: its cells are 0 or 1, and its runs of 1s have these lengths, in order."""

    def __init__(self, cells: Iterable[str], runs: Sequence[int]) -> None:
        super().__init__(cells)
        self.runs = tuple(runs)
        # The shortest line with these runs, between two gaps. Any other line just repeats some of its 0s.
        self.pattern = [0, *(cell for run in runs for cell in [1] * run + [0])]

    def holds(self, *cells: int) -> bool:
        return tuple(map(len, "".join("#" if cell else " " for cell in cells).split())) == self.runs

    def filter(self, domains: list[list[int]]) -> list[set[int]]:
        """Return the values that each cell of the line can have in some way of laying out its runs."""
        ahead = places_reached(self.pattern, domains)
        behind = places_reached(self.pattern[::-1], domains[::-1])[::-1]
        last = len(self.pattern) - 1
        return [{self.pattern[at] for at in left if last - at in right} for left, right in zip(ahead, behind)]

    def __repr__(self) -> str:
        return f"runs {list(self.runs)} in {self.variables[0]}..{self.variables[-1]}"


def places_reached(pattern: list[int], domains: list[list[int]]) -> list[set[int]]:
    """Match a row or column to `pattern` from left to right, and return each cell's possible pattern indexes."""
    reached = [{0}]
    for domain in domains:
        staying = {at for at in reached[-1] if pattern[at] == 0}
        advancing = {at + 1 for at in reached[-1] if at + 1 < len(pattern)}
        reached.append({at for at in staying | advancing if pattern[at] in domain})
    return reached[1:]


def nonogram(clues: Clues) -> Network:
    """Return a network with a variable for each cell, row by row, and a constraint for each row and each column."""
    cells = [[f"r{y + 1}c{x + 1}" for x in range(len(clues.columns))] for y in range(len(clues.rows))]
    net = Network()
    net.add_variables([cell for row in cells for cell in row], (0, 1))
    for line, runs in zip([*cells, *zip(*cells)], [*clues.rows, *clues.columns]):
        net.add_constraint(Runs(line, runs))
    return net


def main(argv: Sequence[str] | None = None) -> int:
    """Solve the nonogram in the file that the command line names, print it, and return the exit code."""
    parser = Parser("csp.examples.nonogram", "Solve a nonogram.")
    parser.add_argument("file", metavar="FILE", help="columns and rows, then the runs of rows (bottom up) and columns")
    parser.add_strategy_options()
    add_trace_options(parser)
    arguments = parser.parse_args(argv)
    check_trace_options(parser, arguments)
    clues = read_clues(arguments.file, note)
    search = make_solver(nonogram(clues), **parser.search_options(arguments))
    run_traced(watch := Watch(), search, arguments)
    cells = "".join(".#"[cell] for cell in (result_of(search).assignment or {}).values())
    say("\n".join(re.findall("." * len(clues.columns), cells)) or WITHOUT[search.status])
    return watch.exit_code(search.status)


if __name__ == "__main__":
    sys.exit(guarded(main))
