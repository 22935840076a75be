"""What the command lines share: options, exit codes, Ctrl-C, progress, and output that cannot crash."""

from __future__ import annotations

import argparse
import errno
import gc
import io
import os
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager
from functools import cached_property
from math import inf
from time import perf_counter
from typing import Any, NoReturn

from astar import Node, Statistics, Status
from astar.run import Run
from csp.errors import InputError, excerpt
from csp.interrupts import on_ctrl_c
from csp.strategies import DEFAULT, STRATEGIES, VALUE_ORDERS, VARIABLE_ORDERS, check_complete, takes_orders
from csp.version import VERSION

EXIT_CODES = {Status.SOLVED: 0, Status.UNSOLVABLE: 1, Status.LIMIT: 3}
WITHOUT = {Status.UNSOLVABLE: "No solution exists.", Status.LIMIT: "Stopped before finding an answer."}
NOT_MINIMAL = ". The search was stopped, so this set may not be minimal:"
BAD_INPUT, INTERRUPTED, CLOSED_PIPE = 2, 130, 141


class Parser(argparse.ArgumentParser):
    def __init__(self, module: str, description: str) -> None:
        command = os.path.basename(sys.argv[0]) if sys.argv else ""
        super().__init__(
            prog=command if command.startswith("astar-gac") else f"python -m {module}",
            description=description,
            epilog="Exit codes: 0 solved, 1 no solution exists, 2 bad input, 3 stopped by a limit, 130 Ctrl-C.",
            allow_abbrev=False,  # an abbreviation would stop working when a later flag shares it
        )
        self.add_argument("--version", action="version", version=f"astar-gac {VERSION}")

    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {' '.join(message.split())}\n")

    @cached_property
    def _searching(self) -> argparse._ArgumentGroup:
        return self.add_argument_group("the search")

    def add_strategy_options(self) -> None:
        add = self._searching.add_argument
        add("--strategy", choices=list(STRATEGIES), default=DEFAULT, help=f"default: {DEFAULT}")
        only = "for backtrack, forward and mac; default:"
        add("--variable-order", choices=list(VARIABLE_ORDERS), help=f"{only} first")
        add("--value-order", choices=list(VALUE_ORDERS), help=f"{only} listed")
        add("--seed", type=int, default=0, metavar="N", help="vary the choices of tuned and min-conflicts")

    def add_limit_options(self) -> None:
        add = self._searching.add_argument
        add("--time-limit", type=_seconds, metavar="SECONDS", help="stop after this long")
        add("--node-limit", type=whole("the limit"), metavar="N", help="stop at this many tree nodes")

    def search_options(
        self, arguments: argparse.Namespace, every_strategy: bool = False, listing: bool = False
    ) -> dict[str, Any]:
        """The options above, as keywords for a search."""
        ordered = arguments.variable_order or arguments.value_order
        if ordered and not (every_strategy or takes_orders(arguments.strategy)):
            self.error("--variable-order and --value-order need --strategy backtrack, forward or mac")
        try:
            if listing:
                check_complete(arguments.strategy)
        except ValueError as error:
            self.error(str(error))
        keys = ("strategy", "variable_order", "value_order", "seed", "time_limit", "node_limit")
        return {key: value for key in keys if (value := getattr(arguments, key, None)) is not None}


def limits_left(options: Mapping[str, Any], spent: Statistics) -> dict[str, Any]:
    """The limits among the options, for a second search that shares them with a first."""
    used = {"time_limit": spent.seconds, "node_limit": spent.generated}
    return {key: max(options[key] - used[key], 0) for key in used if options.get(key) is not None}


def whole(what: str, most: float = inf) -> Callable[[str], int]:
    """An argument type for the whole numbers from 1 to `most`."""

    def convert(text: str) -> int:
        if not (text.strip().isdecimal() and len(text) < 100 and 1 <= int(text) <= most):
            allowed = "from 1 up" if most == inf else f"from 1 to {most:,}"
            raise argparse.ArgumentTypeError(f"{what} must be a whole number {allowed}, not {excerpt(text)}")
        return int(text)

    return convert


def _seconds(text: str) -> float:
    try:
        if float(text) >= 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"the limit must be a number of seconds from 0 up, not {excerpt(text)}")


def note(message: str, end: str = "\n") -> None:
    """Say something on stderr, if anybody is there to read it."""
    try:
        if sys.stderr:
            print(message, end=end, file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def say(text: str) -> None:
    """Print a result at once. A reader that has gone away is no error, and must not change the exit code."""
    try:
        print(text, flush=True)
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        _discard(sys.stdout)


def _is_closed_pipe(error: OSError) -> bool:
    return isinstance(error, BrokenPipeError) or error.errno == errno.EINVAL  # the second is how Windows says it


def _discard(stream: Any) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def collect_seldom() -> None:
    """A large search makes millions of lasting objects, which the garbage collector would go over again and again."""
    gc.set_threshold(50_000, 100, 1)


def guarded(command: Callable[[], int]) -> int:
    """The exit code of a command, with a line on stderr in place of each traceback that input can cause."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A file or a pipe would get the locale's code page, which may lack the letters of a name.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    collect_seldom()
    try:
        return command()
    except InputError as error:
        note(" ".join(str(error).splitlines()))
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        _discard(sys.stdout)
        if _is_closed_pipe(error):
            return CLOSED_PIPE
        note(f"cannot write the result: {error.strerror}")
    except MemoryError:
        note("there is not enough memory for this problem")
    return BAD_INPUT


class Watch:
    """Runs searches for a person at a terminal: shows progress there, and takes Ctrl-C as the word to stop.

    With `always`, progress also goes to a stderr that is no terminal, as a line a second.
    """

    def __init__(self, always: bool = False) -> None:
        self.interrupted = False
        self._is_terminal = bool(sys.stderr and sys.stderr.isatty())
        self._next_report = perf_counter() + 1 if self._is_terminal or always else inf

    def run(self, search: Run[Any]) -> None:
        with self._stopping(search):
            self._drive(search)

    def goals(self, search: Run[Any]) -> Iterator[Node[Any]]:
        with self._stopping(search):
            yield from search.goals(self._drive)

    def _drive(self, search: Run[Any]) -> None:
        shown = False
        if self.interrupted:
            search.stop()
        while search.status is Status.RUNNING:
            search.step()
            if self._next_report < inf and perf_counter() > self._next_report:
                self._next_report, shown = perf_counter() + (0.25 if self._is_terminal else 1), self._is_terminal
                note(f"\r{search.progress():<78.78}" if shown else search.progress(), end="" if shown else "\n")
        if shown:
            note(f"\r{'':78}\r", end="")

    def exit_code(self, status: Status) -> int:
        return INTERRUPTED if self.interrupted else EXIT_CODES[status]

    def _stopping(self, search: Run[Any]) -> AbstractContextManager[None]:
        def interrupt() -> None:
            self.interrupted = True
            search.stop()

        return on_ctrl_c(interrupt)
