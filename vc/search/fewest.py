"""The chromatic number, by closing in on it from both sides."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from math import inf
from typing import Any, NamedTuple

from astar.node import Node
from astar.run import Run, Status
from astar.turns import Best, Steps, Worker, take_turns
from csp.filtering.state import State
from csp.model.constraints.not_equal import NotEqual
from csp.search.base import EFFORT_OF_A_NODE
from vc.pins import colors_of
from vc.result import Result, tally
from vc.search.base import TaskSearch
from vc.search.clique import large_clique
from vc.search.coloring import Coloring, TunedColoring, make_coloring
from vc.search.easy import colors_that_surely_suffice, easy_and_core
from vc.search.local.guide import Guide, share_for
from vc.task import MAX_K, Task

#: Each try at a K builds a network. Once so many edges have been built, local search is the cheaper way down.
EDGES_BEFORE_LOCAL_SEARCH = 100_000
_NARROW_GAP = 3  # colors between the bounds, up to which a proof is worth real effort


class Attempt(NamedTuple):
    search: Coloring
    steps: Steps[State]


class FewestColors(TaskSearch, Run[State]):
    """Ordinary searches take turns: one tries a color fewer than the best coloring has, one tries the lower bound.

    Once `tuned` finds that hard, local search takes turns too, and a search that follows it confirms what it finds.
    With pins it finds the least K for which the colors 1 to K allow them.
    """

    def __init__(
        self, task: Task, *, time_limit: float | None = None, node_limit: int | None = None, **options: Any
    ) -> None:
        super().__init__(time_limit=time_limit, node_limit=node_limit)
        self.task = task
        self._options = options
        self._best: Best[Node[State]] = Best(bound=min(len(task.graph.names), 1))  # its cost is the highest color
        self._best.prove(max((min(colors_of(pin)) for pin in task.pins.values()), default=0))
        self._best.prove(task.colors_for_the_load())
        self.costs: list[int] = []  # the colors of each best coloring so far
        self.clique: list[int] = []
        self._attempts: dict[int, Attempt] = {}  # by K
        self._edge_constraints: list[NotEqual] = []
        self._edges_built = 0
        self._is_guided = False

    @property
    def lower_bound(self) -> int:
        return int(self._best.bound)

    def _one_fewer(self) -> int:
        return int(self._best.cost) - 1

    def steps(self) -> Steps[State]:
        self.clique = yield from large_clique(self.graph, range(len(self.graph.names)), inf)
        self._best.prove(len(self.clique))
        plenty = yield from colors_that_surely_suffice(self.task, self.lower_bound)
        yield from self._decide(plenty)
        if self._best.result:
            yield from self._close_in()
        if self._best.result and not self._best.is_proved:
            yield from self._close_in_with_local_search()
        self.goal = self._best.result

    def _close_in(self) -> Steps[State]:
        workers = [
            Worker("one color fewer", self._trying(self._one_fewer), lambda: 3),
            Worker("the lower bound", self._trying(lambda: self.lower_bound)),
        ]
        turn = EFFORT_OF_A_NODE * (1000 + 2 * len(self.graph.names))  # enough to go down the tree twice
        return take_turns(self.statistics, workers, turn, lambda: self._best.is_proved or self._is_hard())

    def _is_hard(self) -> bool:
        search = self.at_work
        if not isinstance(search, TunedColoring):
            return False
        return search.failures >= TunedColoring.guide_after or self._edges_built >= EDGES_BEFORE_LOCAL_SEARCH

    def _close_in_with_local_search(self) -> Steps[State]:
        self._is_guided = True
        _, core = yield from easy_and_core(self.task, self.lower_bound)
        if not core:
            yield from self._decide(self.lower_bound)
            return
        guide = Guide(self.task, core, self._options.get("seed", 0), self.statistics)
        confirming = 30 * len(self.graph.names) + len(self.graph.edges)  # about the effort of one coloring by A*-GAC
        turn = max(20_000, 2 * confirming)
        began = self.statistics.effort

        def local_share() -> float:
            upper = self._attempts.get(self._one_fewer())
            if upper and isinstance(upper.search, TunedColoring):
                return share_for(upper.search.proved_share, self.statistics.effort - began)
            return 1

        def proof_share() -> float:
            """The nearer the bounds are, the likelier a proof is. While they are far apart, it can wait."""
            if self._best.cost - self._best.bound <= _NARROW_GAP:
                return 0.25
            return 0.05 if self.statistics.effort - began > 12 * confirming else 0

        workers = [
            Worker("local search", self._descending(guide, turn), local_share),
            Worker("one color fewer", self._trying(self._one_fewer), proof_share),
            Worker("the lower bound", self._trying(lambda: self.lower_bound), proof_share),
        ]
        yield from take_turns(self.statistics, workers, turn, lambda: self._best.is_proved)

    def _descending(self, guide: Guide, patience: int) -> Steps[State]:
        """Local search goes down color by color. Its coloring is confirmed only when the next one is slow to come."""
        unconfirmed: Mapping[Hashable, int] = {}
        while True:
            k = min(self._one_fewer(), max(unconfirmed.values(), default=MAX_K) - 1)
            spent = 0
            for effort in guide.find(k) if k >= self.lower_bound else ():
                self.statistics.effort += effort
                spent += effort
                yield None
                if k > self._one_fewer() or (unconfirmed and spent > patience):
                    break
            if k >= self.lower_bound and (proposal := guide.proposal()):
                unconfirmed = proposal
            elif unconfirmed:
                yield from self._confirm(unconfirmed)
                unconfirmed = {}

    def _confirm(self, proposal: Mapping[Hashable, int]) -> Steps[State]:
        """Reach the coloring through assumptions and GAC."""
        k = max(self.lower_bound, *proposal.values())
        if k < self._best.cost:
            self._attempts[k] = self._begin(k, proposal)
            yield from self._decide(k)

    def _trying(self, wanted: Callable[[], int]) -> Steps[State]:
        """Work on whichever K is wanted, as the bounds move."""
        while True:
            k = wanted()
            for node in self._decide(k):
                yield node
                if wanted() != k:
                    break

    def _decide(self, k: int) -> Steps[State]:
        """Go on with the search for k colors, and tighten a bound when it ends."""
        best = self._best
        self._attempts = {each: kept for each, kept in self._attempts.items() if best.bound <= each < best.cost}
        if k not in self._attempts:
            self._attempts[k] = self._begin(k)
        search, steps = self._attempts[k]
        for node in steps:
            self.at_work = search
            if search.goal:
                used = max(search.goal.state.masks(), default=0).bit_length()
                if best.offer(search.goal, used):
                    self.costs.append(used)
            yield node
            if search.goal:
                return
        best.prove(k + 1)  # its agenda ran empty
        self.clique = max(self.clique, search.clique, key=len)
        yield None

    def _begin(self, k: int, proposal: Mapping[Hashable, int] | None = None) -> Attempt:
        search = make_coloring(self.task.with_colors(k), **self._options)
        search.share_edges(self._edge_constraints)
        if isinstance(search, TunedColoring):
            search.leave_local_search_to_caller(proposal, self.clique if self._is_guided else [])
        self._edges_built += len(self.graph.edges)
        return Attempt(search, self.adopt(search))

    def progress(self) -> str:
        return f"{super().progress()}, {self.lower_bound} to {self._best.cost if self._best.result else '?'} colors"

    def outcome(self) -> State | None:
        """The state that `result` describes."""
        if self._best.result:
            return self._best.result.state
        return next((attempt.search.best for attempt in self._attempts.values()), None)

    def result(self) -> Result:
        """The best coloring so far, and what has been proved."""
        colors, counts = tally(self.graph, self.outcome(), self.statistics, self._best.result)
        if not self.pins:  # a coloring that is not the best may skip a color
            closed_up = {color: i for i, color in enumerate(sorted(set(colors.values())), 1)}
            colors = {name: closed_up[color] for name, color in colors.items()}
        k = max(colors.values(), default=0)
        optimal = self.status is Status.SOLVED
        clique = [self.graph.names[vertex] for vertex in sorted(self.clique)]
        result = Result(
            self.status,
            k,
            colors,
            counts,
            self.statistics.seconds,
            clique=clique if optimal and len(clique) == k > 1 else None,
            lower_bound=self.lower_bound,
            optimal=optimal,
            graph=self.graph,
            moves=self.statistics.moves,
        )
        return self.answer(result)
