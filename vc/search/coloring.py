"""Vertex coloring as a constraint problem: a variable for each vertex, and `x != y` for each edge."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from math import inf
from typing import Any

from astar.turns import charged
from astar.work import Work, batches
from csp import AStarGAC, Constraint, MinConflicts, Network, NotEqual, State
from csp.backtracking import Backtracking
from csp.learning.handover import Helper, TunedWithLearning
from csp.learning.search import Learning
from csp.model.formulas import Variable
from csp.search.base import ConstraintSearch
from csp.strategies import DEFAULT, resolve
from vc.graph import Graph
from vc.pins import Pins, clashing
from vc.result import Result, tally
from vc.search.base import TaskSearch
from vc.search.capacity import Capacity
from vc.search.causes import plain_cause
from vc.search.clique import large_clique
from vc.search.easy import easy_and_core
from vc.search.local.guide import FIRST_TRY_SHARE, Guide, share_for
from vc.search.proof import LEARNING_SHARE, is_worth_learning, network_for_proof
from vc.search.rainbow import Rainbow, full_cliques
from vc.task import Task

RAINBOW_K = 5  # with fewer colors the edges see nearly as much, and sooner


class Coloring(TaskSearch, ConstraintSearch):
    """The problem, apart from any strategy. Colors are 1 to k, and `pins` has those that some vertices may take."""

    def __init__(
        self,
        graph: Graph | Task,
        k: int | None = None,
        *,
        pins: Pins | None = None,
        capacity: int | None = None,
        **options: Any,
    ) -> None:
        """Give it a graph and K, or a whole `Task`."""
        self.task = graph if isinstance(graph, Task) else Task(graph, k, pins or {}, capacity)
        if self.task.k is None:
            raise ValueError("a coloring needs K; `make_search` looks for the fewest colors")
        self.k = self.task.k
        self.clique: list[int] = []  # the largest that the strategy knows of
        self.edge_constraints: list[NotEqual] = []
        super().__init__(Network(), **options)

    def share_edges(self, constraints: list[NotEqual]) -> None:
        """Use and fill this list of the edges' constraints, so that searches on one graph make them only once."""
        self.edge_constraints = constraints

    def prepare(self) -> Work[None]:
        """The network is built here, so that limits hold and a window answers while a large one is."""
        names, network = self.graph.names, self.network
        for batch in batches(names, 20_000):
            network.add_variables(batch, range(1, self.k + 1))
            yield
        for name, pin in self.pins.items():
            network.add_constraint(Variable(name) == pin if isinstance(pin, int) else Variable(name).is_in(pin))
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
        if self.capacity is not None and plain_cause(self.task):
            root.fail(range(len(self.graph.names)))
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


class LearningColoring(Coloring, Learning):
    """Clause learning on the edges as they are."""


class TunedColoring(Coloring, TunedWithLearning):
    """Adds what only a graph can tell: a large clique goes first, and easy vertices go last.

    Once the graph proves hard, cliques of K vertices become constraints of their own, and then local search
    and clause learning get a share of the work.
    """

    hard_after = 40  # failures
    guide_after: float = 200  # failures; infinity turns local search off
    learning_after: float = 1000  # failures
    suggestion: Mapping[Hashable, int] | None = None  # colors to try first, which may be few or wrong

    def leave_local_search_to_caller(self, proposal: Mapping[Hashable, int] | None, clique: list[int]) -> None:
        """Do none of its own, and use what the caller has found."""
        self.guide_after = inf
        self.proposal = proposal
        self.clique = clique

    def prepare(self) -> Work[None]:
        self._easy, self._core = yield from easy_and_core(self.task, self.k)
        # Each vertex in a clique of more than k has k neighbors there, so none of them is easy.
        self.clique = self.clique or (yield from large_clique(self.graph, self._core, self.k + 1))
        yield from super().prepare()
        self.follow(self.proposal or self.suggestion or self.task.draft)

    def is_hard(self) -> bool:
        return self.failures >= self.hard_after

    def helpers(self) -> Work[list[Helper]]:
        cliques = []
        if len(self.clique) == self.k >= RAINBOW_K:
            cliques = yield from full_cliques(self.graph, self._core, self.k)
        for clique in cliques:
            self.gac.imply(Rainbow(self.graph.names[vertex] for vertex in clique))
        guide = Guide(self.task, self._core, self.seed, self.statistics)

        def local_search() -> Work[Mapping[Hashable, int] | None]:
            yield from charged(self.statistics, guide.find(self.k))
            return guide.proposal()

        def local_share() -> float:
            if self.failures < self.guide_after:
                return 0
            return FIRST_TRY_SHARE if guide.is_starting else share_for(self.proved_share, self.effort)

        def clause_learning() -> Work[Mapping[Hashable, int] | None]:
            network = network_for_proof(self.task, self._core, self.clique, cliques)
            return (yield from self.learn_with(Learning(network, seed=self.seed)))

        def learning_share() -> float:
            is_due = self.failures >= self.learning_after and is_worth_learning(self.task, self._core)
            return LEARNING_SHARE if is_due else 0

        return [
            Helper("local search", local_search(), local_share),
            Helper("learning", clause_learning(), learning_share),
        ]

    def root(self) -> State:
        root = super().root()
        if len(self.clique) > self.k:
            root.fail(self.clique)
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
    TunedWithLearning: TunedColoring,
    Learning: LearningColoring,
    AStarGAC: TextbookColoring,
    Backtracking: BacktrackingColoring,
    MinConflicts: MinConflictsColoring,
}


def make_coloring(task: Task, strategy: str = DEFAULT, **options: Any) -> Coloring:
    kind, options = resolve(strategy, options)
    return _COLORINGS[kind](task, **options)
