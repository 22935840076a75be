"""The one search loop."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from enum import Enum
from math import inf
from time import perf_counter
from typing import Generic

from astar.agenda import Agenda, BestFirst
from astar.node import Node, S
from astar.work import Work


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


class Listener(Generic[S]):
    """Hears how the tree grows. Set `Search.listener` to a subclass."""

    def generated(self, node: Node[S]) -> None:
        """The node has joined the tree."""

    def closed(self, node: Node[S]) -> None:
        """The node will get no further children."""


class LimitReached(Exception):
    """Unwinds a step from wherever it has got to. `Search.step` turns it into `Status.LIMIT`."""


class Search(ABC, Generic[S]):
    """A* as an iterator over the nodes that it pops, up to and including the first goal.

    >>> class Doubling(Search):
    ...     def start(self): return 1
    ...     def is_goal(self, n): return n == 10
    ...     def successors(self, n): return [(n + 1, 1), (n * 2, 1)]
    >>> [node.state for node in Doubling().run().path()]
    [1, 2, 4, 5, 10]

    `time_limit` is in seconds from the first step, and `node_limit` caps the nodes generated.
    """

    #: Make one child at a time, and put the parent back on the agenda for the rest.
    partial_expansion = False

    def __init__(
        self, *, agenda: Agenda[S] | None = None, time_limit: float | None = None, node_limit: int | None = None
    ) -> None:
        self.agenda: Agenda[S] = BestFirst() if agenda is None else agenda
        self.status = Status.RUNNING
        self.statistics = Statistics()
        self.goal: Node[S] | None = None
        self.listener: Listener[S] | None = None
        self._time_limit = inf if time_limit is None else time_limit
        self._node_limit = inf if node_limit is None else node_limit
        self._deadline = inf
        self._steps: Iterator[Node[S] | None] | None = None
        self._cheapest: dict[Hashable, Node[S]] = {}
        self._needs_root = True

    # The problem: what a subclass supplies.

    @abstractmethod
    def start(self) -> S:
        """The state at the root."""

    @abstractmethod
    def is_goal(self, state: S) -> bool:
        """Whether the state solves the problem."""

    @abstractmethod
    def successors(self, state: S) -> Iterable[tuple[S, float]]:
        """Each state that is one move away, with the move's cost, which is not negative."""

    def heuristic(self, state: S) -> float:
        """An estimate of the cost to a goal. If it never overestimates, the first goal is a cheapest one."""
        return 0

    def key(self, state: S) -> Hashable | None:
        """What tells a repeated state, or None if the state cannot be reached twice."""
        return state

    def is_dead_end(self, state: S) -> bool:
        """Whether the state is dropped when it is popped, rather than expanded."""
        return False

    def prepare(self) -> Work[None]:
        """Work that comes before the root. It yields often, so that limits hold and a window stays alive."""
        yield from ()

    # Driving the search.

    def __iter__(self) -> Search[S]:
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

    def goals(self) -> Iterator[Node[S]]:
        """Every goal node, each found only when it is asked for."""
        self.run()
        while self.status is Status.SOLVED and (goal := self.goal):
            yield goal
            self.status = Status.RUNNING
            if self.run() is goal:
                return

    def step(self) -> Node[S] | None:
        """Do a small piece of the search, and return the node that it popped, if it popped a new one."""
        if self.status is not Status.RUNNING:
            return None
        began = perf_counter()
        if self._steps is None:
            self._steps, self._deadline = self.steps(), began + self._time_limit
        node = None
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
            self.statistics.seconds += perf_counter() - began
        return node

    def stop(self) -> None:
        """End a running search as a limit would."""
        if self.status is Status.RUNNING:
            self.status = Status.LIMIT

    def checkpoint(self) -> None:
        """End the step if time is up. Call it from work that is long and cannot yield."""
        if perf_counter() > self._deadline:
            raise LimitReached

    def restart(self) -> None:
        """Drop the agenda before the next pop, and begin again from a new root."""
        self.statistics.restarts += 1
        self._needs_root = True

    def adopt(self, part: Search[S]) -> Iterator[Node[S] | None]:
        """The steps of another search, run under this one's limits, statistics and listener."""
        part.statistics, part.listener = self.statistics, self.listener
        part._deadline, part._node_limit = self._deadline, self._node_limit
        return part.steps()

    # The algorithm.

    def steps(self) -> Iterator[Node[S] | None]:
        """Each node when it is first popped, and None after other pieces of work."""
        yield from self.prepare()
        while node := self._pop():
            if node.pending is None:
                if self.is_goal(node.state):
                    self.goal = node
                yield node
                if node is self.goal or self.is_dead_end(node.state):
                    self._close(node)
                    continue
                self.statistics.expanded += 1
                node.pending = iter(self.successors(node.state))
            else:
                yield None
            for state, cost in node.pending:
                if self.partial_expansion:
                    self.agenda.push(node)
                    self._generate(state, node, node.g + cost)
                    break
                self._generate(state, node, node.g + cost)
                yield None
            else:
                self._close(node)

    def _generate(self, state: S, parent: Node[S] | None, g: float) -> None:
        """Put a new node on the agenda, unless its state is known by a path that is no worse."""
        key = self.key(state)
        if key is not None and (known := self._cheapest.get(key)) and not (g < known.g and self.agenda.reopens):
            return
        if self.statistics.generated >= self._node_limit:
            raise LimitReached
        self.statistics.generated += 1
        node = Node(state, parent, g, self.heuristic(state))
        if key is not None:
            self._cheapest[key] = node
        self.agenda.push(node)
        if self.listener:
            self.listener.generated(node)

    def _pop(self) -> Node[S] | None:
        """The next node, passing over those to whose state a cheaper path has since been found."""
        if self._needs_root:
            self._needs_root = False
            self.agenda.clear()
            self._cheapest.clear()
            self._generate(self.start(), None, 0)
        node = self.agenda.pop()
        while self._cheapest and node and self._cheapest.get(self.key(node.state), node) is not node:
            self._close(node)
            node = self.agenda.pop()
        return node

    def _close(self, node: Node[S]) -> None:
        node.pending = None
        if self.listener:
            self.listener.closed(node)
