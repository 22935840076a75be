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
    """Whether a search is still running, has found a goal, has proved that there is none, or was stopped."""

    RUNNING = "running"
    SOLVED = "solved"
    UNSOLVABLE = "unsolvable"  # proved: the agenda ran empty
    LIMIT = "limit"  # stopped before it knew whether there is a goal


@dataclass
class Statistics:
    """The counts of nodes, restarts and seconds that a search has spent, added up across its restarts."""

    generated: int = 0  # nodes made: each root and every child
    expanded: int = 0
    restarts: int = 0
    seconds: float = 0.0  # spent searching; pauses between steps are left out
    moves: int = 0  # steps of local search, which makes no nodes
    learned: int = 0  # lessons drawn from failures, such as clauses
    effort: int = field(default=0, repr=False, compare=False)  # counted work, in about microseconds; repeatable


class Listener(Generic[S]):
    """An observer that is told how a search tree grows, for example in order to draw the tree.

    Subclass it, and set the `listener` of a search to an instance.
    """

    def generated(self, node: Node[S]) -> None:
        """Take note that a new node has joined the search tree."""

    def rejected(self, node: Node[S], move: object) -> None:
        """Take note that a move from the node was tried and found illegal, so that it gives no child."""

    def closed(self, node: Node[S]) -> None:
        """Take note that the search is done with the node, which will get no further children."""

    def solved(self, node: Node[S]) -> None:
        """Take note that the search has found the node to be a goal."""

    def abandoned(self, root: Node[S]) -> None:
        """Take note that a restart has dropped the whole tree under this root."""


class LimitReached(Exception):
    """The exception raised when a time limit or a node limit is reached before the search has an answer.

    If it is raised inside `Run.step`, it ends that step, and the search's status becomes `Status.LIMIT`.
    """


class Run(ABC, Generic[S]):
    """The base class of all searches: an iterator over the popped nodes, up to and including the first goal.

    `time_limit` is in seconds from the first step, and `node_limit` caps the nodes generated.
    """

    def __init__(self, *, time_limit: float | None = None, node_limit: int | None = None) -> None:
        self.status = Status.RUNNING
        self.statistics = Statistics()
        self.goal: Node[S] | None = None
        self.listener: Listener[S] | None = None
        self.at_work: Run[S] | None = None  # if this run lets searches take turns, the search whose turn it is
        self._time_limit = inf if time_limit is None else time_limit
        self._node_limit = inf if node_limit is None else node_limit
        self._deadline = inf
        self._steps: Iterator[Node[S] | None] | None = None
        self._whole: Run[S] | None = None  # the outer run whose limits this run shares; see `adopt`

    @abstractmethod
    def steps(self) -> Iterator[Node[S] | None]:
        """Carry out the search step by step, yielding each node when it is first popped from the agenda.

        A step that pops no new node yields None, so that the caller can pause there too.
        """

    def __iter__(self) -> Run[S]:
        return self

    def __next__(self) -> Node[S]:
        while self.status is Status.RUNNING:
            if node := self.step():
                return node
        raise StopIteration

    def run(self) -> Node[S] | None:
        """Run the search to its end, and return the goal node, or None if no goal was found.

        Without a goal, `status` tells whether none exists or a limit came first.
        """
        while self.status is Status.RUNNING:
            self.step()
        return self.goal

    def goals(self, drive: Callable[[Run[S]], object] = run) -> Iterator[Node[S]]:
        """Yield every goal node, searching on for the next goal only when it is asked for.

        `drive` is the function that runs the search until its next goal or its end, as `run` does.
        """
        drive(self)
        while self.status is Status.SOLVED and (goal := self.goal):
            yield goal
            self.status = Status.RUNNING
            drive(self)
            if self.goal is goal:
                return

    def progress(self) -> str:
        """Return a line of text on how far the search has come: its seconds, nodes and restarts so far."""
        totals = self.statistics
        moves = f", {totals.moves:,} moves" if totals.moves else ""
        learned = f", {totals.learned:,} learned" if totals.learned else ""
        return f"{totals.seconds:.0f} s, {totals.generated:,} nodes, {totals.restarts:,} restarts{moves}{learned}"

    def step(self) -> Node[S] | None:
        """Do a small piece of the search, and return the node that was newly popped, or None if none was."""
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
        """Lower the time limit to `seconds`, unless it is lower already. The search must not have started."""
        self._time_limit = min(self._time_limit, seconds)

    def stop(self) -> None:
        """End a running search as if it had reached its time limit.

        A signal handler may call this method in the middle of a step.
        """
        if self.status is Status.RUNNING:
            self.status, self._deadline = Status.LIMIT, -inf

    def checkpoint(self) -> None:
        """Raise `LimitReached` if the search's time is up. Call this from work that is long and cannot yield."""
        if perf_counter() > (self._whole or self)._deadline:
            raise LimitReached

    def adopt(self, part: Run[S]) -> Iterator[Node[S] | None]:
        """Make another search a sub-search of this search, and return an iterator that runs the sub-search.

        The other search, `part`, shares this search's limits, statistics and listener.
        """
        part.statistics, part.listener = self.statistics, self.listener
        part._whole, part._node_limit = self._whole or self, self._node_limit
        return part.steps()
