"""The command `python -m vc.gui`, which opens a window to watch a graph being colored."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Sequence

from csp.startup import quiet_ctrl_c

with quiet_ctrl_c():
    from csp.cli.printing import guarded
    from csp.gui.launcher import show
    from vc.cli.options import ColoringParser

OPENERS = ["csp.gui.searches.opener:PuzzleOpener", "csp.gui.model_opener:ModelOpener", "vc.gui.opener:GraphOpener"]


def main(argv: Sequence[str] | None = None) -> int:
    """Open the window with the given command-line arguments, and return the exit code when it closes."""
    return guarded(lambda: show("vc", OPENERS, parse_arguments(argv)))


def parse_arguments(argv: Sequence[str] | None) -> Namespace:
    parser = ColoringParser("vc.gui", "Watch A*-GAC color a graph.")
    parser.epilog = None
    parser.add_argument("file", metavar="FILE", nargs="?", help="a map, a table, a graph or a model; default: a sample")
    parser.add_coloring_options(k_required=False)
    parser.add_argument("data", metavar="DATA", nargs="*", help="the .dzn files of a MiniZinc model")
    parser.add_argument("--run", action="store_true", help="start the search at once")
    arguments = parser.parse_coloring(argv)
    parser.search_options(arguments)  # refuses orders that the strategy cannot take
    return arguments


if __name__ == "__main__":
    sys.exit(main())
