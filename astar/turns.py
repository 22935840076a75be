"""Letting several searches take turns on one problem, so that all improve one shared best result.

Each search gets its share of the effort. Effort is counted, in `Statistics.effort`, and not timed, so a run with the
same seed repeats.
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
    """A search that takes turns with other searches: its name, its steps, and its share of the effort.

    `share` is called before each turn, so it can follow how well the worker is doing. At 0 the worker rests.
    """

    name: str
    steps: Steps[Any]
    share: Callable[[], float] = lambda: 1
    is_busy: Callable[[], bool] = lambda: False  # while this is true, the worker keeps its turn on credit


class Best(Generic[T]):
    """The cheapest result found so far, with its cost and a proved lower bound on the cost of any result."""

    def __init__(self, bound: float = -inf) -> None:
        self.result: T | None = None
        self.cost: float = inf
        self.bound = bound

    @property
    def is_proved(self) -> bool:
        """Whether the result is proved to be optimal, because its cost has met the lower bound."""
        return self.cost <= self.bound

    def offer(self, result: T, cost: float) -> bool:
        """Keep the result if it is the cheapest so far, and return whether it was kept."""
        is_better = cost < self.cost
        if is_better:
            self.result = result
            self.cost = cost
        return is_better

    def prove(self, bound: float) -> None:
        """Record a proof that no result costs less than `bound`."""
        self.bound = max(self.bound, bound)


def take_turns(
    statistics: Statistics, workers: Sequence[Worker], turn: float, until: Callable[[], object]
) -> Steps[Any]:
    """Run the workers in turn and yield their steps, until `until()` is true or all the workers have ended.

    In each round a worker earns `turn` times its share, and works while it has credit. What it overdraws with one long
    step it pays back in later rounds (deficit round robin). At least one worker must have a share above 0.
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
    """Run a task step by step, and add the work that it does to the search's statistics.

    `efforts` is work that makes no nodes, and yields the effort that it has spent. None is yielded after each of its
    steps, which makes them the steps of a `Worker`.
    """
    for effort in efforts:
        statistics.effort += effort
        yield None
