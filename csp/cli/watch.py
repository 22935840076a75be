"""Running a search for a command line, with a progress line on the terminal and Ctrl-C to stop the search."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from math import inf
from time import perf_counter
from typing import Any

from astar.node import Node
from astar.run import Run, Status
from csp.cli.printing import BAD_INPUT, EXIT_CODES, INTERRUPTED, note
from csp.interrupts import on_ctrl_c


class Watch:
    """A runner of searches that shows their progress on the terminal, and stops them when Ctrl-C is pressed.

    With `always`, progress also goes to a stderr that is no terminal, as one line each second.
    """

    def __init__(self, always: bool = False) -> None:
        self.interrupted = False
        self.has_failed_to_save = False
        self._is_terminal = bool(sys.stderr and sys.stderr.isatty())
        self._next_report = perf_counter() + 1 if self._is_terminal or always else inf

    def run(self, search: Run[Any], popped: Callable[[Node[Any]], object] | None = None) -> None:
        """Run the search to its end, and call `popped` with each node that the search takes from its agenda."""
        with self._stopping(search):
            self._drive(search, popped)

    def goals(self, search: Run[Any]) -> Iterator[Node[Any]]:
        """Yield each goal node that the search finds, while showing progress and watching for Ctrl-C."""
        with self._stopping(search):
            yield from search.goals(self._drive)

    def _drive(self, search: Run[Any], popped: Callable[[Node[Any]], object] | None = None) -> None:
        """Step the search until it is no longer running, and report its progress at intervals."""
        shown = False
        if self.interrupted:
            search.stop()
        while search.status is Status.RUNNING:
            node = search.step()
            if node and popped:
                popped(node)
            if self._next_report < inf and perf_counter() > self._next_report:
                self._next_report, shown = perf_counter() + (0.25 if self._is_terminal else 1), self._is_terminal
                note(f"\r{search.progress():<78.78}" if shown else search.progress(), end="" if shown else "\n")
        if shown:
            note(f"\r{'':78}\r", end="")

    def exit_code(self, status: Status) -> int:
        """Return the command's exit code for a search that ended with `status`.

        A failed save or Ctrl-C gives its own exit code instead.
        """
        if self.has_failed_to_save:
            return BAD_INPUT
        return INTERRUPTED if self.interrupted else EXIT_CODES[status]

    def _stopping(self, search: Run[Any]) -> AbstractContextManager[None]:
        """Return a context manager inside which Ctrl-C stops the search instead of raising `KeyboardInterrupt`."""
        def interrupt() -> None:
            self.interrupted = True
            search.stop()

        return on_ctrl_c(interrupt)
