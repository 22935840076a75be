"""The `tuned` strategy for coloring a graph, and `make_coloring`, which makes a search for any strategy."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from math import inf
from typing import Any

from astar.turns import Steps, charged
from astar.work import Work
from csp.backtracking.search import Backtracking
from csp.filtering.state import State
from csp.learning.handover import Helper, TunedWithLearning
from csp.model.constraint import Constraint
from csp.search.astar_gac import AStarGAC
from csp.search.min_conflicts import MinConflicts
from csp.strategies import DEFAULT, LEARNING, resolve
from vc.edges import stars
from vc.search.causes import plain_cause
from vc.search.clique import large_clique
from vc.search.coloring import (
    BacktrackingColoring,
    Coloring,
    FollowingColoring,
    MinConflictsColoring,
    TextbookColoring,
)
from vc.search.degeneracy import completed, peel, sparse_clique
from vc.search.easy import easy_and_core
from vc.task import Task

RAINBOW_K = 5  # the least K for `Rainbow` constraints; with fewer colors the edges prune nearly as much, and sooner
LARGE = 5000  # vertices; from here on, one descent of the search tree costs too much to waste
_FIRST_TRY = 100  # effort for each vertex and edge that local search gets before the tree begins

_VERTICES_PER_FAILURE = 10  # blaming this many vertices takes about as long as a plain failure


class TunedColoring(Coloring, TunedWithLearning):
    """The default search for a K-coloring: A*-GAC, sped up by cliques, local search and clause learning.

    It extends the general `tuned` strategy. A large clique is colored first, and easy vertices, which are sure to find
    a color, last. Once the graph proves hard, cliques of K vertices become constraints of their own, and then local
    search and clause learning get a share of the work.
    """

    hard_after = 40  # failures after which the graph counts as hard
    guide_after: float = 200  # failures before local search joins in; infinity turns local search off
    learning_after: float = 1000  # failures before clause learning joins in
    _first_coloring: list[int] | None = None  # as bit masks, if local search found one before the tree search began
    _core: list[int] | None = None  # the vertices that are not easy
    suggestion: Mapping[Hashable, int] | None = None  # colors to try first, which may be few or wrong

    def leave_local_search_to_caller(self, clique: list[int]) -> None:
        """Turn off this search's own local search, and use the caller's clique instead of looking for one.

        If the clique is empty, the search still looks for its own.
        """
        self.guide_after = inf
        self.clique = clique

    def prepare(self) -> Work[None]:
        yield from self._look_at_the_graph()
        yield from super().prepare()
        self.follow(self.proposal or self.suggestion or self.task.draft)

    def _look_at_the_graph(self) -> Work[None]:
        """Find the vertices that can safely be colored last, and a large clique, unless that is done already."""
        if self._core is not None:
            return
        self._easy, core = yield from easy_and_core(self.task, self.k)
        self._core = core
        # Each vertex in a clique of more than k has k neighbors there, so none of them is easy.
        if self.graph.base:
            self.clique = max(stars(self.graph.base), key=len, default=[]) if core else []
        elif self.graph.known_clique and not self.clique:
            self.clique = self.graph.known_clique if core else []
        elif not self.clique and len(core) >= LARGE:
            self.clique = yield from sparse_clique(self.graph, (yield from peel(self.graph)).order, self.k + 1)
        elif not self.clique:
            self.clique = yield from large_clique(self.graph, core, self.k + 1)

    def steps(self) -> Steps[State]:
        """Yield the steps of the search, letting local search try first on a large graph or an edge coloring.

        The tree search follows, and finds any other solutions.
        """
        is_plain = self.guide_after < inf and self.capacity is None and not (self.task.draft or self.suggestion)
        if (
            is_plain
            and (len(self.graph.names) >= LARGE or self.graph.base or self.graph.known_clique)
            and (colors := (yield from self._first_try()))
        ):
            follower = FollowingColoring(self.task, colors)
            for node in self.adopt(follower):
                self.network, self.best = follower.network, follower.best
                self.goal = follower.goal
                yield node
            self._first_coloring = [1 << color - 1 for color in colors]
        yield from super().steps()

    def is_goal(self, state: State) -> bool:
        return not state.undecided and state.failed is None and state.masks() != self._first_coloring

    def is_dead_end(self, state: State) -> bool:
        return state.failed is not None or not state.undecided

    def _first_try(self) -> Work[list[int] | None]:
        """Return a color for each vertex if a short local search finds a K-coloring, and else None."""
        from vc.search.at_once import color_at_once
        from vc.search.local.guide import guide_for

        if 0 < len(self.graph.known_clique) <= self.k and not self.pins:
            colors = yield from color_at_once(self.task, self.seed, self.statistics)
            if max(colors) <= self.k:
                return colors
        yield from self._look_at_the_graph()
        if len(self.clique) > self.k or plain_cause(self.task):
            return None
        guide = guide_for(self.task, self._core or [], self.seed, self.statistics)
        end = self.statistics.effort + _FIRST_TRY * (len(self.graph.names) + len(self.graph.edges))
        for _ in charged(self.statistics, guide.find(self.k)):
            yield
            if self.statistics.effort > end:
                return None
        return (yield from completed(self.graph, guide.proposal() or {}, self._easy))

    def is_hard(self) -> bool:
        return self._weighted_failures() >= self.hard_after

    def _weighted_failures(self) -> int:
        """Return the number of dead ends so far, scaled up if the colors have a limited capacity.

        A failure under a capacity takes longer, since all the vertices share the blame.
        """
        return self.failures * (max(len(self.graph.names) // _VERTICES_PER_FAILURE, 1) if self.capacity else 1)

    def helpers(self) -> Work[list[Helper]]:
        from vc.search.dominated import needless_vertices
        from vc.search.local.guide import FIRST_TRY_SHARE, guide_for, share_for
        from vc.search.mycielski import cone_bound
        from vc.search.proof import is_worth_learning, learning_share_for, network_for_proof
        from vc.search.rainbow import Rainbow, full_cliques

        core = self._core or []
        cliques = []
        if len(self.clique) == self.k >= RAINBOW_K:
            cliques = yield from full_cliques(self.graph, core, self.k)
        for clique in cliques:
            self.gac.imply(Rainbow(self.graph.names[vertex] for vertex in clique))
        guide = guide_for(self.task, core, self.seed, self.statistics)

        def local_search() -> Work[Mapping[Hashable, int] | None]:
            yield from charged(self.statistics, guide.find(self.k))
            return guide.proposal()

        def local_share() -> float:
            if self._weighted_failures() < self.guide_after:
                return 0
            return FIRST_TRY_SHARE if guide.is_starting else share_for(self.proved_share, self.effort)

        def clause_learning() -> Work[Mapping[Hashable, int] | None]:
            if (yield from cone_bound(self.graph, core, self.statistics)) > self.k:
                return None

            from csp.learning.search import Learning

            needless = yield from needless_vertices(self.task, core)
            network = network_for_proof(self.task, sorted(set(core).difference(needless)), self.clique, cliques)
            colors = yield from self.learn_with(Learning(network, seed=self.seed))
            if colors is None:
                return None
            return dict(zip(self.graph.names, (yield from completed(self.graph, colors, self._easy + needless))))

        is_worth_it = is_worth_learning(self.task, core)

        def learning_share() -> float:
            return learning_share_for(self.proved_share) if is_worth_it and self.failures >= self.learning_after else 0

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
    AStarGAC: TextbookColoring,
    Backtracking: BacktrackingColoring,
    MinConflicts: MinConflictsColoring,
}


def make_coloring(task: Task, strategy: str = DEFAULT, **options: Any) -> Coloring:
    """Return a search that colors the task's graph with its K colors, by the strategy with the given name."""
    kind, options = resolve(strategy, options)
    if strategy == LEARNING:
        from vc.search.learning import LearningColoring

        return LearningColoring(task, **options)
    return _COLORINGS[kind](task, **options)
