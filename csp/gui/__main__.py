"""The command `python -m csp.gui`, which opens a window to watch a model being solved."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Sequence

from csp.startup import quiet_ctrl_c

with quiet_ctrl_c():
    from csp.cli.options import Parser
    from csp.cli.printing import guarded
    from csp.gui.launcher import show

OPENERS = ["csp.gui.searches.opener:PuzzleOpener", "csp.gui.model_opener:ModelOpener"]


def main(argv: Sequence[str] | None = None) -> int:
    """Open the window with the given command-line arguments, and return the exit code once it is closed."""
    return guarded(lambda: show("csp", OPENERS, parse_arguments(argv)))


def parse_arguments(argv: Sequence[str] | None) -> Namespace:
    parser = Parser("csp.gui", "Watch A*-GAC solve a model.")
    parser.epilog = None
    parser.add_argument("file", metavar="FILE", nargs="?", help="a model, a course file or Sudokus; default: a sample")
    parser.add_argument("data", metavar="DATA", nargs="*", help="the .dzn files of a MiniZinc model")
    parser.add_argument("--run", action="store_true", help="start the search at once")
    parser.add_strategy_options()
    arguments = parser.parse_args(argv)
    parser.search_options(arguments)  # refuses orders that the strategy cannot take
    return arguments


if __name__ == "__main__":
    sys.exit(main())
