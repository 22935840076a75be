"""The flags, printed counts and exit codes that the commands of the example searches share."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import Any

from astar.counts import counts_of
from astar.examples.files import BadFile
from astar.run import Status
from astar.search import Search
from astar.variations import AGENDAS, Variation

_EXIT_CODES = {Status.SOLVED: 0, Status.UNSOLVABLE: 1, Status.LIMIT: 3}
_BAD_INPUT = 2
_INTERRUPTED = 130  # as a shell reports Ctrl-C
_NODE_LIMIT = 3_000_000  # about a gigabyte; without a limit, a hard puzzle would fill the memory
_VERDICTS = {
    Status.SOLVED: "Solved.",
    Status.UNSOLVABLE: "No solution exists.",
    Status.LIMIT: "Stopped at the node limit; --node-limit raises it.",
}


def make_parser(name: str, description: str, file_format: str) -> ArgumentParser:
    """Return the command-line parser for an example: a file name, `--strategy` and `--node-limit`."""
    parser = ArgumentParser(f"python -m astar.examples.{name}", description=description, allow_abbrev=False)
    parser.epilog = "Exit codes: 0 solved, 1 no solution exists, 2 bad input, 3 stopped by the limit, 130 Ctrl-C."
    parser.add_argument("file", metavar="FILE", help=file_format)
    parser.add_argument("--strategy", choices=list(AGENDAS), default="best-first", help="default: best-first")
    parser.add_argument("--node-limit", type=int, default=_NODE_LIMIT, metavar="N", help="default: %(default)s")
    return parser


def run_command(arguments: Namespace, read: Callable[..., Search[Any]]) -> int:
    """Read the file with `read`, search, print the verdict and the counts, and return the exit code."""
    try:
        search = read(arguments.file, node_limit=arguments.node_limit)
        Variation(arguments.strategy, vars(arguments).get("heuristic")).apply_to(search)
        search.run()
    except BadFile as error:
        print(error, file=sys.stderr)
        return _BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    try:
        print(_VERDICTS[search.status], *map(": ".join, counts_of(search).items()), sep="\n", flush=True)
    except BrokenPipeError:  # the reader has gone away, which is no error
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return _EXIT_CODES[search.status]
