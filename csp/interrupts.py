"""Making Ctrl-C stop a search cleanly.

A `KeyboardInterrupt` could otherwise land in the middle of a change to a state.
"""

from __future__ import annotations

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from astar.run import Run


@contextmanager
def on_ctrl_c(action: Callable[[], object]) -> Iterator[None]:
    """Make Ctrl-C call `action` instead of raising `KeyboardInterrupt`, for the length of a `with` block."""
    try:
        before = signal.signal(signal.SIGINT, lambda *_: action())
    except ValueError:  # only the main thread gets signals
        before = None
    try:
        yield
    finally:
        if before is not None:
            signal.signal(signal.SIGINT, before)


def run_for_the_best(search: Run[Any], has_answer: Callable[[], object]) -> None:
    """Run a search so that Ctrl-C stops it as a time limit would, keeping its best answer so far.

    Ctrl-C acts as usual while `has_answer()` is false, or if the program has a Ctrl-C handler of its own.
    """

    def interrupt() -> None:
        if not has_answer():
            raise KeyboardInterrupt
        search.stop()

    with on_ctrl_c(interrupt) if signal.getsignal(signal.SIGINT) is signal.default_int_handler else nullcontext():
        search.run()
