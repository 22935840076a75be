"""Several ways of searching take turns, each with its share of the effort, and all improve one best result.

Effort is counted, in `Statistics.effort`, and not timed. So a run with the same seed repeats.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import inf
from typing import Any, Generic, NamedTuple, Optional, TypeVar

from astar.node import Node, S
from astar.run import Statistics
from astar.work import Work

T = TypeVar("T")

Steps = Iterator[Optional[Node[S]]]


class Worker(NamedTuple):
    """`share` is asked before each turn, so it can follow how well the worker is doing. At 0 the worker rests."""

    name: str
    steps: Steps[Any]
    share: Callable[[], float] = lambda: 1
    is_busy: Callable[[], bool] = lambda: False  # while it is, a worker keeps its turn and runs into debt


class Best(Generic[T]):
    """The cheapest result so far, and a cost that is proved to be the least possible or less."""

    def __init__(self, bound: float = -inf) -> None:
        self.result: T | None = None
        self.cost: float = inf
        self.bound = bound

    @property
    def is_proved(self) -> bool:
        return self.cost <= self.bound

    def offer(self, result: T, cost: float) -> bool:
        """Keep the result if it is the cheapest so far."""
        is_better = cost < self.cost
        if is_better:
            self.result = result
            self.cost = cost
        return is_better

    def prove(self, bound: float) -> None:
        """No result costs less than this."""
        self.bound = max(self.bound, bound)


def take_turns(
    statistics: Statistics, workers: Sequence[Worker], turn: float, until: Callable[[], object]
) -> Steps[Any]:
    """The workers' steps, until the condition holds or all have ended. At least one must have a share above 0.

    In each round a worker earns `turn` times its share, and works while it has credit. What it overdraws with one
    long step it pays back in later rounds (deficit round robin).
    """
    credit = {worker.name: 0.0 for worker in workers}
    active = list(workers)
    while active and not until():
        for worker in active[:]:
            credit[worker.name] += max(turn, 1) * worker.share()
            while (credit[worker.name] > 0 or worker.is_busy()) and not until():
                before = statistics.effort
                try:
                    node = next(worker.steps)
                except StopIteration:
                    active.remove(worker)
                    break
                credit[worker.name] -= max(statistics.effort - before, 1)
                yield node


def charged(statistics: Statistics, efforts: Iterable[int]) -> Work[None]:
    """As steps, work that makes no nodes and yields what it has spent."""
    for effort in efforts:
        statistics.effort += effort
        yield None
