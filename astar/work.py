"""Long work without threads.

A piece of *work* is a generator that yields None every few milliseconds and returns its result.
Between two yields its caller can look at the clock or redraw a window.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator
from contextvars import ContextVar
from itertools import islice
from typing import TypeVar

T = TypeVar("T")
Work = Generator[None, None, T]

#: The checkpoint of the search that is in the middle of a step, if one is.
current_checkpoint: ContextVar[Callable[[], None]] = ContextVar("checkpoint", default=lambda: None)


def checkpoint() -> None:
    """End the current step of a search if its time is up. This is for a long loop that does not know its search."""
    current_checkpoint.get()()


def with_checkpoints(items: Iterable[T]) -> Iterator[T]:
    """Yield the items, with a `checkpoint` before each."""
    for item in items:
        checkpoint()
        yield item


def finish(work: Work[T]) -> T:
    """The result of doing all the work now."""
    try:
        while True:
            next(work)
    except StopIteration as end:
        result: T = end.value
        return result


def batches(items: Iterable[T], size: int = 2000) -> Iterator[list[T]]:
    """The items in lists short enough to handle between two yields."""
    rest = iter(items)
    while batch := list(islice(rest, size)):
        yield batch
