"""Doing long computations in small pieces, so that time limits hold and a window responds without threads.

A piece of *work* is a generator that yields None every few milliseconds and returns its result. Between two yields its
caller can look at the clock or redraw a window.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator
from contextvars import ContextVar
from itertools import islice
from typing import TypeVar

T = TypeVar("T")
Work = Generator[None, None, T]

#: The `checkpoint` method of the search that is in the middle of a step, or else a function that does nothing.
current_checkpoint: ContextVar[Callable[[], None]] = ContextVar("checkpoint", default=lambda: None)


def checkpoint() -> None:
    """Raise `LimitReached` if the search that is now running is out of time.

    This is for a long loop that has no reference to its search. Outside a search it does nothing.
    """
    current_checkpoint.get()()


def with_checkpoints(items: Iterable[T]) -> Iterator[T]:
    """Yield the items, checking before each item that the running search is not out of time."""
    for item in items:
        checkpoint()
        yield item


def finish(work: Work[T]) -> T:
    """Run a generator to its end without pausing, and return the value that the generator returns."""
    try:
        while True:
            next(work)
    except StopIteration as end:
        result: T = end.value
        return result


def batches(items: Iterable[T], size: int = 2000) -> Iterator[list[T]]:
    """Yield the items in lists of at most `size`, so that a long loop can pause after each list."""
    rest = iter(items)
    while batch := list(islice(rest, size)):
        yield batch
