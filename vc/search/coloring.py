"""Vertex coloring as a constraint problem: a variable for each vertex, and `x != y` for each edge."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from astar import Node, Status
from astar.work import Work, batches
from csp import AStarGAC, Constraint, MinConflicts, Network, NotEqual, State, TunedGAC
from csp.backtracking import Backtracking
from csp.search.base import ConstraintSearch
from csp.strategies import DEFAULT, resolve
from vc.graph import Graph
from vc.result import Result, loads_of, tally
from vc.search.capacity import Capacity
from vc.search.causes import plain_cause
from vc.search.clique import large_clique
from vc.search.easy import set_aside
from vc.search.local.guide import Guide, share_for
from vc.search.pins import Pins, checked, clashing, slot_names
from vc.search.rainbow import Rainbow, full_cliques

MAX_K = 10_000
RAINBOW_K = 5  # with fewer colors the edges see nearly as much, and sooner


class Task:
    """What is asked of a coloring, whichever search looks for it."""

    slots: Sequence[str] = ()  # the names of the colors

    def set_task(self, graph: Graph, k: int, pins: Pins | None, capacity: int | None) -> None:
        if not 1 <= k <= MAX_K:
            raise ValueError(f"K must be from 1 to {MAX_K:,}, not {k}")
        if capacity is not None and not (isinstance(capacity, int) and capacity >= 1):
            raise ValueError(f"the capacity must be a whole number from 1 up, not {capacity!r}")
        self.graph, self.pins, self.capacity = graph, checked(graph, k, pins or {}), capacity
        self.tells_loads = capacity is not None or graph.students is not None

    def answer(self, result: Result) -> Result:
        """The result, with what the task can add to it."""
        cause = result.cause
        if result.status is Status.UNSOLVABLE and not result.goal:
            cause = plain_cause(self.graph, None if result.lower_bound else result.k, self.pins, self.capacity)
        loads = loads_of(self.graph, result.k, result.colors) if self.tells_loads else None
        known = {"pinned": bool(self.pins), "capacity": self.capacity, "slots": slot_names(self.slots, result.k)}
        return replace(result, cause=cause, loads=loads, **known)  # type: ignore[arg-type]


class Coloring(Task, ConstraintSearch):
    """The problem, apart from any strategy. Colors are 1 to k, and `pins` has those that some vertices may take."""

    def __init__(
        self, graph: Graph, k: int, *, pins: Pins | None = None, capacity: int | None = None, **options: Any
    ) -> None:
        self.set_task(graph, k, pins, capacity)
        self.k = k
        self.clique: list[int] = []  # the largest that the strategy knows of
        self.edge_constraints: list[NotEqual] = []  # searches on one graph may share this list
        super().__init__(Network(), **options)

    def prepare(self) -> Work[None]:
        """The network is built here, so that limits hold and a window answers while a large one is."""
        names, network = self.graph.names, self.network
        for batch in batches(names, 20_000):
            network.add_variables(batch, range(1, self.k + 1))
            yield
        for name, pin in self.pins.items():
            network.add_constraint(f"x == {pin}" if isinstance(pin, int) else f"x in {pin}", {"x": name})
            yield
        for edges in batches(self.graph.edges[len(self.edge_constraints) :]):
            self.edge_constraints += [NotEqual(names[u], names[v]) for u, v in edges]
            yield
        network.add_constraints(self.edge_constraints, self.graph.edges)
        if self.capacity is not None and names:
            network.add_constraint(Capacity(self.graph, self.capacity))
        yield from super().prepare()

    def start(self) -> State:
        root = super().start()
        if self.capacity is not None and plain_cause(self.graph, self.k, self.pins, self.capacity):
            root.failed = root.failed or tuple(range(len(self.graph.names)))
        return root

    def outcome(self) -> State | None:
        """The state that `result` describes."""
        return self.goal.state if self.goal else self.best

    def culprits(self) -> list[int]:
        """Vertices that can be seen at a glance to have no coloring."""
        return clashing(self.graph, self.pins) or (self.clique[: self.k + 1] if len(self.clique) > self.k else [])

    def result(self) -> Result:
        """The verdict, colors and counts as they stand."""
        colors, counts = tally(self.graph, self.outcome(), self.statistics, self.goal)
        clique = [self.graph.names[vertex] for vertex in sorted(self.clique)] if len(self.clique) > self.k else None
        seconds, moves = self.statistics.seconds, self.statistics.moves
        return self.answer(Result(self.status, self.k, colors, counts, seconds, clique, graph=self.graph, moves=moves))


class TextbookColoring(Coloring, AStarGAC):
    """Plain A*-GAC."""


class BacktrackingColoring(Coloring, Backtracking):
    """Backtracking, with the inference and the orders given as options."""


class MinConflictsColoring(Coloring, MinConflicts):
    """The textbook's local search."""


class TunedColoring(Coloring, TunedGAC):
    """Adds what only a graph can tell: a large clique goes first, and easy vertices go last.

    Once the graph proves hard, cliques of K vertices become constraints of their own, and then local search
    gets a share of the work.
    """

    hard_after = 40  # failures
    guide_after: float = 200  # failures; infinity turns local search off
    effort_between_turns = 3000
    proposal: Mapping[Hashable, int] | None = None  # a whole coloring to follow
    suggestion: Mapping[Hashable, int] | None = None  # colors to try first, which may be few or wrong

    def prepare(self) -> Work[None]:
        pinned = {self.graph.number[name] for name in self.pins}
        self._easy = (yield from set_aside(self.graph, self.k, pinned)) if self.capacity is None else []
        # Each vertex in a clique of more than k has k neighbors there, so none of them is easy.
        self._core = sorted(set(range(len(self.graph.names))).difference(self._easy))
        self.clique = self.clique or (yield from large_clique(self.graph, self._core, self.k + 1))
        yield from super().prepare()
        self.follow(self.proposal or self.suggestion or {})

    def steps(self) -> Iterator[Node[State] | None]:
        steps = super().steps()
        for node in steps:
            yield node
            if node and self.failures >= self.hard_after:
                if len(self.clique) == self.k >= RAINBOW_K:
                    for clique in (yield from full_cliques(self.graph, self._core, self.k)):
                        self.gac.imply(Rainbow(self.graph.names[vertex] for vertex in clique))
                yield from self._guided(steps)

    def _guided(self, steps: Iterator[Node[State] | None]) -> Iterator[Node[State] | None]:
        """Take turns with local search, until it has a coloring to follow."""
        guide, spent, credit = (
            Guide(self.graph, self._core, self.pins, self.seed, self.statistics, self.capacity),
            self.effort,
            0.0,
        )
        moves = guide.find(self.k)
        for node in steps:
            yield node
            if self.goal or self.proposal:  # a restart after a solution would find it again
                break
            if self.effort > spent + self.effort_between_turns and self.failures >= self.guide_after:
                credit += (self.effort - spent) * share_for(self.proved_share, self.effort)
                spent = self.effort
                while (credit > 0 or guide.is_starting) and not self.proposal:
                    credit -= next(moves, 0) or 1
                    self.proposal = guide.proposal()
                    yield None
                if self.proposal:
                    self.follow(self.proposal)
                    self.restart()
        yield from steps

    def root(self) -> State:
        root = super().root()
        if len(self.clique) > self.k:
            root.failed = tuple(self.clique)
        return root

    def implied(self) -> Iterable[Constraint]:
        return ()

    def ranks(self) -> list[float]:
        ranks, step = super().ranks(), self.k + 1  # a step outweighs any domain size
        for place, vertex in enumerate(reversed(self.clique), 1):
            ranks[vertex] = -place * step
        for place, vertex in enumerate(reversed(self._easy), 1):
            ranks[vertex] = place * step
        return ranks

    def weights(self) -> list[float]:
        return [1.0 + len(neighbors) for neighbors in self.graph.neighbors]


_COLORINGS: dict[type, type[Coloring]] = {
    TunedGAC: TunedColoring,
    AStarGAC: TextbookColoring,
    Backtracking: BacktrackingColoring,
    MinConflicts: MinConflictsColoring,
}


def make_coloring(graph: Graph, k: int, strategy: str = DEFAULT, **options: Any) -> Coloring:
    kind, options = resolve(strategy, options)
    return _COLORINGS[kind](graph, k, **options)
