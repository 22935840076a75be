"""Driving a search: one step at a time, under limits, with statistics."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum
from math import inf
from time import perf_counter
from typing import Generic

from astar.node import Node, S
from astar.work import current_checkpoint


class Status(Enum):
    RUNNING = "running"
    SOLVED = "solved"
    UNSOLVABLE = "unsolvable"  # proved: the agenda ran empty
    LIMIT = "limit"  # stopped before it knew


@dataclass
class Statistics:
    """Totals over the whole search, across restarts."""

    generated: int = 0  # each root and every child
    expanded: int = 0
    restarts: int = 0
    seconds: float = 0.0  # spent searching; pauses between steps are left out
    moves: int = 0  # of local search, which makes no nodes
    learned: int = 0  # lessons drawn from failures, such as clauses
    effort: int = field(default=0, repr=False, compare=False)  # in about microseconds; unlike time, it repeats


class Listener(Generic[S]):
    """Hears how the tree grows. Set `listener` to a subclass."""

    def generated(self, node: Node[S]) -> None:
        """The node has joined the tree."""

    def rejected(self, node: Node[S], move: object) -> None:
        """A move from the node was tried and found illegal, so it gives no child."""

    def closed(self, node: Node[S]) -> None:
        """The node will get no further children."""

    def solved(self, node: Node[S]) -> None:
        """The node is a goal."""

    def abandoned(self, root: Node[S]) -> None:
        """A restart has dropped the tree under this root."""


class LimitReached(Exception):
    """A time or node limit came first. Inside a step it unwinds the work, and becomes `Status.LIMIT`."""


class Run(ABC, Generic[S]):
    """An iterator over popped nodes, up to and including the first goal.

    `time_limit` is in seconds from the first step, and `node_limit` caps the nodes generated.
    """

    def __init__(self, *, time_limit: float | None = None, node_limit: int | None = None) -> None:
        self.status = Status.RUNNING
        self.statistics = Statistics()
        self.goal: Node[S] | None = None
        self.listener: Listener[S] | None = None
        self.at_work: Run[S] | None = None  # if it lets other searches take turns, the one whose turn it is
        self._time_limit = inf if time_limit is None else time_limit
        self._node_limit = inf if node_limit is None else node_limit
        self._deadline = inf
        self._steps: Iterator[Node[S] | None] | None = None
        self._whole: Run[S] | None = None  # the run that has adopted this one

    @abstractmethod
    def steps(self) -> Iterator[Node[S] | None]:
        """Each node when it is first popped, and None after other pieces of work."""

    def __iter__(self) -> Run[S]:
        return self

    def __next__(self) -> Node[S]:
        while self.status is Status.RUNNING:
            if node := self.step():
                return node
        raise StopIteration

    def run(self) -> Node[S] | None:
        """The goal node. Without one, `status` tells whether none exists or a limit came first."""
        while self.status is Status.RUNNING:
            self.step()
        return self.goal

    def goals(self, drive: Callable[[Run[S]], object] = run) -> Iterator[Node[S]]:
        """Every goal node, each found only when it is asked for. `drive` does what `run` does."""
        drive(self)
        while self.status is Status.SOLVED and (goal := self.goal):
            yield goal
            self.status = Status.RUNNING
            drive(self)
            if self.goal is goal:
                return

    def progress(self) -> str:
        """One line on how far it has come."""
        totals = self.statistics
        moves = f", {totals.moves:,} moves" if totals.moves else ""
        learned = f", {totals.learned:,} learned" if totals.learned else ""
        return f"{totals.seconds:.0f} s, {totals.generated:,} nodes, {totals.restarts:,} restarts{moves}{learned}"

    def step(self) -> Node[S] | None:
        """Do a small piece of the search, and return the node that it popped, if it popped a new one."""
        if self.status is not Status.RUNNING:
            return None
        began = perf_counter()
        if self._steps is None:
            self._steps, self._deadline = self.steps(), began + self._time_limit
        node = None
        outer = current_checkpoint.set(self.checkpoint)
        try:
            if began > self._deadline:
                raise LimitReached
            node = next(self._steps)
            if node is not None and node is self.goal:
                self.status = Status.SOLVED
        except StopIteration:
            self.status = Status.SOLVED if self.goal else Status.UNSOLVABLE
        except LimitReached:
            self.status = Status.LIMIT
        except BaseException:
            self.status = Status.LIMIT  # the loop is broken off, and that must never pass for an empty agenda
            raise
        finally:
            current_checkpoint.reset(outer)
            self.statistics.seconds += perf_counter() - began
        return node

    def limit_time(self, seconds: float) -> None:
        """Give a search that has not started at most so many seconds, or less if it has a lower limit already."""
        self._time_limit = min(self._time_limit, seconds)

    def stop(self) -> None:
        """End a running search as a limit would. A signal handler may call it in the middle of a step."""
        if self.status is Status.RUNNING:
            self.status, self._deadline = Status.LIMIT, -inf

    def checkpoint(self) -> None:
        """End the step if time is up. Call it from work that is long and cannot yield."""
        if perf_counter() > (self._whole or self)._deadline:
            raise LimitReached

    def adopt(self, part: Run[S]) -> Iterator[Node[S] | None]:
        """The steps of another search, run under this one's limits, statistics and listener."""
        part.statistics, part.listener = self.statistics, self.listener
        part._whole, part._node_limit = self._whole or self, self._node_limit
        return part.steps()
