"""`python -m csp.examples.queens N [--count]`: N queens on an N×N board, none attacking another."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from itertools import combinations

from csp import Network, count_solutions, solve
from csp.cli.options import Parser, whole
from csp.cli.printing import EXIT_CODES, guarded, say
from csp.model.objects.formulas import Variable
from csp.reporting import WITHOUT

MAX_N = 500


def queens(n: int) -> Network:
    """Return the network for N queens: a variable for each row, whose value is the column of its queen."""
    net = Network()
    net.add_variables(range(n), range(n))
    for upper, lower in combinations(range(n), 2):
        a, b = Variable(upper), Variable(lower)
        net.add_constraint((a != b) & (abs(a - b) != lower - upper))
    return net


def main(argv: Sequence[str] | None = None) -> int:
    """Print a board with N queens, or the number of such boards, and return the exit code."""
    parser = Parser("csp.examples.queens", "Place N queens.")
    parser.add_argument("n", metavar="N", type=whole("N", MAX_N), help="the side of the board")
    parser.add_argument("--count", action="store_true", help="print the number of solutions")
    parser.add_strategy_options()
    arguments = parser.parse_args(argv)
    options = parser.search_options(arguments, listing=arguments.count)

    def place() -> int:
        n = arguments.n
        if arguments.count:
            say(str(count := count_solutions(queens(n), **options)))
            return 0 if count else 1
        result = solve(queens(n), **options)
        columns = result.assignment or {}
        rows = [" ".join("Q" if i == column else "." for i in range(n)) for column in columns.values()]
        say("\n".join(rows) or WITHOUT[result.status])
        return EXIT_CODES[result.status]

    return guarded(place)


if __name__ == "__main__":
    sys.exit(main())
