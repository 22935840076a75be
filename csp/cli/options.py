"""The argument parser, and the options for strategies and limits that all the commands share."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Callable
from functools import cached_property
from math import inf
from typing import Any, NoReturn

from csp.cli.printing import BAD_INPUT
from csp.errors import excerpt
from csp.strategies import DEFAULT, STRATEGIES, VALUE_ORDERS, VARIABLE_ORDERS, check_complete, takes_orders
from csp.version import VERSION


class Parser(argparse.ArgumentParser):
    """An argument parser that reports an error in one line, and can add the options that the commands share."""

    def __init__(self, module: str, description: str) -> None:
        command = os.path.basename(sys.argv[0]) if sys.argv else ""
        super().__init__(
            prog=command if command.startswith("astar-gac") else f"python -m {module}",
            description=description,
            epilog="Exit codes: 0 solved, 1 no solution exists, 2 bad input, 3 stopped by a limit, 130 Ctrl-C.",
            allow_abbrev=False,  # an abbreviation would stop working when a later flag shares it
        )
        self._opens_a_window = module.endswith(".gui")
        self.add_argument("--version", action="version", version=f"astar-gac {VERSION}")

    def error(self, message: str) -> NoReturn:
        """End the command with the message on one line of stderr, and with the exit code for bad input."""
        self.exit(BAD_INPUT, f"{self.prog}: {' '.join(message.split())}\n")

    @cached_property
    def _searching(self) -> argparse._ArgumentGroup:
        """The group of options that `--help` lists under the heading "the search"."""
        return self.add_argument_group("the search")

    def add_strategy_options(self) -> None:
        """Add the flags `--strategy`, `--variable-order`, `--value-order` and `--seed`."""
        add = self._searching.add_argument
        if self._opens_a_window:
            add("--strategy", choices=list(STRATEGIES), help="default: textbook, or tuned where that suits better")
        else:
            add("--strategy", choices=list(STRATEGIES), default=DEFAULT, help=f"default: {DEFAULT}")
        only = "for backtrack, forward and mac; default:"
        add("--variable-order", choices=list(VARIABLE_ORDERS), help=f"{only} first")
        add("--value-order", choices=list(VALUE_ORDERS), help=f"{only} listed")
        add("--seed", type=int, default=0, metavar="N", help="vary the choices of tuned and min-conflicts")

    def add_limit_options(self) -> None:
        """Add the flags `--time-limit` and `--node-limit`."""
        add = self._searching.add_argument
        add("--time-limit", type=_seconds, metavar="SECONDS", help="stop after this long")
        add("--node-limit", type=whole("the limit"), metavar="N", help="stop at this many tree nodes")

    def add_hint_option(self) -> None:
        """Add the flag `--hint`, which names a file of values for the search to start from."""
        self._searching.add_argument("--hint", metavar="FILE", help="start from the values that an earlier run printed")

    def search_options(
        self, arguments: argparse.Namespace, every_strategy: bool = False, listing: bool = False
    ) -> dict[str, Any]:
        """Return the strategy, orders, seed and limits that the user chose, as keyword arguments for a search.

        The command ends with a message if the choices do not fit together. `every_strategy` says that all strategies
        will be run, so that an order is always allowed. `listing` says that all solutions are wanted, which needs a
        complete strategy.
        """
        ordered = arguments.variable_order or arguments.value_order
        if ordered and not (every_strategy or takes_orders(arguments.strategy or DEFAULT)):
            self.error("--variable-order and --value-order need --strategy backtrack, forward or mac")
        try:
            if listing:
                check_complete(arguments.strategy)
        except ValueError as error:
            self.error(str(error))
        keys = ("strategy", "variable_order", "value_order", "seed", "time_limit", "node_limit")
        return {key: value for key in keys if (value := getattr(arguments, key, None)) is not None}


def whole(what: str, most: float = inf) -> Callable[[str], int]:
    """Return an argparse type that accepts the whole numbers from 1 to `most`.

    `what` names the number in the error message.
    """

    def convert(text: str) -> int:
        if not (text.strip().isdecimal() and len(text) < 100 and 1 <= int(text) <= most):
            allowed = "from 1 up" if most == inf else f"from 1 to {most:,}"
            raise argparse.ArgumentTypeError(f"{what} must be a whole number {allowed}, not {excerpt(text)}")
        return int(text)

    return convert


def _seconds(text: str) -> float:
    """Return the number of seconds that the text of `--time-limit` gives, and refuse a negative number."""
    try:
        if float(text) >= 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"the limit must be a number of seconds from 0 up, not {excerpt(text)}")
