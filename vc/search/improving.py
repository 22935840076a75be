"""A coloring with a goal: A*-GAC finds the first, and annealing improves it until a bound is met or time is up."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from dataclasses import replace
from itertools import islice
from math import inf
from random import Random
from typing import Any

from astar import Node, Status
from astar.run import Run
from csp import State
from csp.search.min_conflicts import Move
from vc.graph import Graph
from vc.result import BALANCE, CLASHES, SPREAD, Result, tally
from vc.search.coloring import Coloring, Task, make_coloring
from vc.search.exact import exact_search
from vc.search.local.annealing import Annealing
from vc.search.local.goals import Balance, Clashes, Spread
from vc.search.local.partial import Partial
from vc.search.pins import Pins, masks_of

SECONDS = 10  # unless a limit is given
_BETWEEN_MOVES = 0.1  # seconds, after which a better coloring is shown
_Steps = Iterator["Node[State] | None"]


class Improving(Task, Run[State]):
    """Once it has a coloring, a limit is its normal end. Only time spent searching counts, so a window may pause it."""

    def __init__(
        self,
        graph: Graph,
        k: int,
        aim: str,
        *,
        pins: Pins | None = None,
        capacity: int | None = None,
        time_limit: float | None = None,
        node_limit: int | None = None,
        **options: Any,
    ) -> None:
        super().__init__(node_limit=node_limit)
        self.k, self.aim, self._seconds = k, aim, SECONDS if time_limit is None else time_limit
        self._legal = make_coloring(graph, k, pins=pins, capacity=capacity, **options)
        self.set_task(graph, k, pins, capacity)
        self.first: Coloring = self._legal  # the search for the first coloring
        if aim == CLASHES:
            self.first = make_coloring(graph.without_edges(), k, pins=pins, capacity=capacity, seed=self._legal.seed)
        sizes = graph.all_sizes()
        self.bound = max(-(-sum(sizes) // k), max(sizes, default=0)) if aim == BALANCE else 0
        self.costs: list[int] = []  # of the colorings shown so far
        self._annealing: Annealing | None = None
        self._best: Node[State] | None = None

    def steps(self) -> _Steps:
        legal = self.adopt(self._legal)
        if self.aim == CLASHES:  # there may well be a coloring without any
            yield from self._until_solved(self._legal, islice(legal, 200 + 4 * len(self.graph.names)))
            self.first = self._legal if self._legal.goal else self.first
        if not self.first.goal:
            yield from self._until_solved(self.first, self.adopt(self.first) if self.aim == CLASHES else legal)
        if not self.first.goal:
            return
        self._best = self.first.goal
        annealing = self._annealer(self._best.state)
        yield from annealing.build()
        self._annealing, annealing.least = annealing, annealing.cost
        self.costs.append(annealing.cost)
        provers = [self._prove_exactly(annealing), self._prove_clash(legal, annealing)]
        began = shown = self.statistics.seconds
        cooling = annealing.cool(lambda: (self.statistics.seconds - began) / max(self._seconds - began, 1e-9))
        for _ in cooling if annealing.least > self.bound else ():
            if annealing.least <= self.bound:
                break
            yield from (next(prover, None) for prover in provers)
            if annealing.least < self.costs[-1] and self.statistics.seconds > shown + _BETWEEN_MOVES:
                shown = self.statistics.seconds
                yield self._newest()
        self.goal = self._newest()
        yield self.goal

    def _until_solved(self, search: Coloring, steps: _Steps) -> _Steps:
        self.current = search
        for node in steps:
            self._best = search.goal
            yield node
            if search.goal:
                return

    def _annealer(self, state: State) -> Annealing:
        partial = Partial(Random(self._legal.seed), self.statistics)
        partial.neighbors, partial.k, partial.allowed = self.graph.neighbors, self.k, masks_of(self.graph, self.pins)
        partial.colors = [mask.bit_length() - 1 for mask in state.masks()]
        if self.aim == BALANCE:
            return Balance(partial, self.graph.all_sizes(), self.capacity)
        return (Spread if self.aim == SPREAD else Clashes)(self.graph, partial, self.capacity)

    def _prove_exactly(self, annealing: Annealing) -> Generator[None, None, None]:
        """A few steps of branch and bound at a time, which looks only for what beats the annealing."""
        if search := exact_search(self.graph, self.k, self.pins, self.capacity, self.aim):
            for count, node in enumerate(search.steps()):
                if node and search.cheapest and search.cost.least < annealing.least:
                    annealing.least = search.cost.least
                    annealing.best = [mask.bit_length() - 1 for mask in search.cheapest.masks()]
                if node:
                    search.cost.least = annealing.least
                if count % 10 == 0:
                    yield
            self.bound = int(annealing.least)

    def _prove_clash(self, legal: _Steps, annealing: Annealing) -> Generator[None, None, None]:
        """If no coloring is legal, then at least the lightest edge clashes."""
        if self.first is self._legal:
            return
        for _ in legal:
            if self._legal.goal:
                annealing.least, annealing.best = 0, [mask.bit_length() - 1 for mask in self._legal.goal.state.masks()]
                return
            yield
        self.bound = max(self.bound, min(self.graph.weight(*edge) for edge in self.graph.edges))

    def _newest(self) -> Node[State]:
        """The best coloring, as a node."""
        assert self._best
        if (annealing := self._annealing) and annealing.least < self.costs[-1]:
            state = State(self.first.network)
            for vertex, color in enumerate(annealing.best):
                state.narrow(vertex, 1 << color, ())
            self.costs.append(int(annealing.least))
            self._best = Move(state, None, annealing.least, 0)
        return self._best

    def step(self) -> Node[State] | None:
        if not self._best and self.statistics.seconds >= self._seconds:
            self.stop()
        return super().step()

    @property
    def status(self) -> Status:
        return Status.SOLVED if self._status is Status.LIMIT and self._best else self._status

    @status.setter
    def status(self, status: Status) -> None:
        self._status = status

    @property
    def cost(self) -> float:
        return self._annealing.least if self._annealing else inf

    def progress(self) -> str:
        return super().progress() + (f", cost {self.cost:,}" if self._annealing else "")

    def outcome(self) -> State | None:
        """The state that `result` describes."""
        return self._newest().state if self._best else self.first.outcome()

    def result(self) -> Result:
        if not self._best:
            self.first.status = self.status
            return self.answer(replace(self.first.result(), goal=self.aim, optimal=False, graph=self.graph))
        colors, counts = tally(self.graph, self.outcome(), self.statistics, self.first.goal)
        result = Result(
            self.status,
            self.k,
            colors,
            counts,
            self.statistics.seconds,
            graph=self.graph,
            goal=self.aim,
            moves=self.statistics.moves,
        )
        return self.answer(replace(result, optimal=(result.cost or 0) <= self.bound))
