"""Finds the fewest colors that a graph needs, by closing in on that number from above and from below."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from math import inf
from random import Random
from typing import Any, NamedTuple

from astar.node import Node
from astar.run import Run, Status
from astar.turns import Best, Steps, Worker, charged, take_turns
from astar.work import Work
from csp.filtering.state import State
from csp.search.base import EFFORT_OF_A_NODE
from csp.strategies import DEFAULT
from vc.edges import fewest_for_edges, stars
from vc.pins import clashing, colors_of
from vc.result import Result, tally
from vc.search.at_once import color_at_once
from vc.search.base import TaskSearch
from vc.search.clique import large_clique
from vc.search.coloring import Coloring, FollowingColoring
from vc.search.degeneracy import Peeling, completed, peel, sparse_clique
from vc.search.easy import colors_that_surely_suffice
from vc.search.local.clique_walk import walk_among_cliques
from vc.search.local.edge_guide import EdgeGuide
from vc.search.local.guide import Guide, guide_for, share_for
from vc.search.mycielski import cone_bound
from vc.search.tuned import LARGE, TunedColoring, make_coloring
from vc.task import Task

#: Each try at a K builds a network. Once this many edges have been built, local search is the cheaper way down.
EDGES_BEFORE_LOCAL_SEARCH = 100_000
_TURN = 20_000  # effort in one turn of a worker whose share is 1
_NARROW_GAP = 3  # colors between the bounds, up to which a proof is worth real effort


_CLIQUE_SHARE = 0.25
_CONE_SHARE = 0.5  # the search for Mycielski's cones is short, and on some graphs it is the only proof
_CLIQUE_PATIENCE = 250_000  # effort without a larger clique, after which the local search for cliques ends


class Attempt(NamedTuple):
    """A search for a coloring with one particular K, together with the iterator that resumes the search."""

    search: Coloring
    steps: Steps[State]


class FewestColors(TaskSearch, Run[State]):
    """A search for the fewest colors that a graph needs, which is its chromatic number.

    Two ordinary searches take turns: one tries a color fewer than the best coloring has, and one tries the lower bound.
    Once the `tuned` strategy finds that hard, local search takes turns too. A large graph begins with local search, and
    only its *core* is searched: what remains when vertices with fewer than K neighbors are removed again and again.

    A coloring that is found in such a way counts only once a search of the whole graph has *reached* it through
    assumptions and GAC. With pins, the answer is the least K for which the colors 1 to K allow the pins.
    """

    def __init__(
        self, task: Task, *, time_limit: float | None = None, node_limit: int | None = None, **options: Any
    ) -> None:
        super().__init__(time_limit=time_limit, node_limit=node_limit)
        self.task = task
        self._options = options
        self._seed = options.get("seed", 0)
        self._best: Best[list[int]] = Best(bound=min(len(task.graph.names), 1))  # its cost is the highest color
        self._best.prove(max((min(colors_of(pin)) for pin in task.pins.values()), default=0))
        self._best.prove(task.colors_for_the_load())
        self._found_at = 0  # the effort at which the best coloring was found
        self._reached: Node[State] | None = None  # the best coloring that a search of the whole graph reached
        self.costs: list[int] = []  # the number of colors in each coloring that was reached so far
        self.clique: list[int] = []
        self._attempts: dict[int, Attempt] = {}  # by K
        self._edges_built = 0
        self._peeling: Peeling | None = None  # None until local search joins in
        self._is_following = False
        self._is_large = False

    @property
    def lower_bound(self) -> int:
        """The number of colors that the graph is so far proved to need."""
        return int(self._best.bound)

    def _one_fewer(self) -> int:
        """Return the number of colors to try next: one fewer than the best coloring so far uses."""
        return int(self._best.cost) - 1

    def steps(self) -> Steps[State]:
        graph = self.graph
        is_plain = self._options.get("strategy", DEFAULT) == DEFAULT and self.capacity is None and bool(graph.edges)
        if graph.base:
            self._best.prove(fewest_for_edges(graph.base)[0])
            self._offer_clique(max(stars(graph.base), key=len, default=[]))
        self._offer_clique(graph.known_clique)
        if is_plain and graph.known_clique and not self.pins:
            colors = yield from color_at_once(self.task, self._seed, self.statistics)
            self._best.offer(colors, max(colors))
            self._is_large = len(graph.names) >= LARGE
            yield from self._reach_the_best()
        elif is_plain and (len(graph.names) >= LARGE or graph.base or graph.known_clique):
            yield from self._begin_by_peeling()
        if self._best.result is None:
            if not self.clique:
                self._offer_clique((yield from large_clique(graph, range(len(graph.names)), inf)))
            yield from self._decide((yield from colors_that_surely_suffice(self.task, self.lower_bound)))
            if self._reached:
                yield from self._close_in()
        if self._best.result is not None and not self._best.is_proved:
            yield from self._close_in_with_local_search()
        yield from self._reach_the_best()
        self.goal = self._reached

    def _offer_clique(self, clique: list[int]) -> None:
        """Keep the clique if it is the largest so far, and raise the lower bound to its size."""
        self.clique = max(self.clique, clique, key=len)
        self._best.prove(len(clique))

    def _offer(self, given: Mapping[Hashable, int]) -> Work[None]:
        """Extend the `given` colors to the whole graph, and keep that coloring if it has the fewest colors so far.

        `given` should cover the core. Each vertex that it leaves out gets the lowest free color.
        """
        assert self._peeling
        colors = yield from completed(self.graph, given, self._peeling.order)
        if self._best.offer(colors, max(colors)):
            self._found_at = self.statistics.effort

    def _begin_by_peeling(self) -> Work[None]:
        """Get a first coloring and a first clique quickly, both from the smallest-last order of the vertices."""
        graph = self.graph
        self._peeling = yield from peel(graph, self.task.pinned_vertices())
        given = {name: min(colors_of(pin)) for name, pin in self.pins.items()}
        if clashing(graph, given):  # which colors the pins should take is a search of its own
            return
        self._is_large = len(graph.names) >= LARGE
        if graph.base and not given:
            guide = EdgeGuide(self.task, self._seed, self.statistics)
            yield from charged(self.statistics, guide.find(len(self.clique) + 1))
            given = guide.proposal() or {}
        yield from self._offer(given)
        if not (graph.base or graph.known_clique):
            self._offer_clique((yield from sparse_clique(graph, self._peeling.order, self._best.cost)))

    def _close_in(self) -> Steps[State]:
        """Narrow the bounds on the number of colors, by searching at the upper and the lower bound in turn.

        This ends when the bounds meet or the graph proves hard.
        """
        workers = [
            Worker("one color fewer", self._trying(self._one_fewer), lambda: 3),
            Worker("the lower bound", self._trying(lambda: self.lower_bound)),
        ]
        turn = EFFORT_OF_A_NODE * (1000 + 2 * len(self.graph.names))  # enough to go down the tree twice
        return take_turns(self.statistics, workers, turn, lambda: self._best.is_proved or self._is_hard())

    def _is_hard(self) -> bool:
        """Return whether the graph has proved hard enough to bring in local search.

        It has once the tuned searches have failed often, or have built many edges.
        """
        search = self.at_work
        if not isinstance(search, TunedColoring):
            return False
        return search.failures >= TunedColoring.guide_after or self._edges_built >= EDGES_BEFORE_LOCAL_SEARCH

    def _close_in_with_local_search(self) -> Steps[State]:
        """Narrow the bounds on the number of colors until they meet, with help from local search.

        Local search, searches for lower bounds and complete searches take turns.
        """
        graph, totals = self.graph, self.statistics
        self._peeling = self._peeling or (yield from peel(graph, self.task.pinned_vertices()))
        core = self._peeling.core(self.lower_bound if self.capacity is None else 0)
        reaching = 10 * len(graph.names) + len(graph.edges) // 2  # about the effort of `_reach_the_best`
        searching = sum(10 + len(graph.neighbors[vertex]) for vertex in core)  # about the effort to start a search
        began = totals.effort

        def local_share() -> float:
            upper = self._attempts.get(self._one_fewer())
            if upper and isinstance(upper.search, TunedColoring):
                return share_for(upper.search.proved_share, totals.effort - began)
            return 1

        def proof_share() -> float:
            """Return the share of the effort to give to each search that could prove the fewest colors.

            There are two such complete searches. The nearer the bounds are, the likelier a proof is. While they are far
            apart, a proof can wait.
            """
            if totals.effort - began < 2 * searching:
                return 0
            if self._best.cost - self._best.bound <= _NARROW_GAP:
                return 0.25
            return 0.05 if totals.effort - began > 12 * searching else 0

        def is_due() -> bool:
            """Return whether it is time to verify the best coloring by replaying it through GAC.

            That replay is costly, so it waits until a better coloring is slow to come.
            """
            return not self._is_reached() and totals.effort > self._found_at + reaching

        workers = [
            Worker("local search", self._descending(guide_for(self.task, core, self._seed, totals)), local_share),
            Worker("reaching", self._reaching(), is_due, lambda: self._is_following),
            Worker("cliques", self._walking(core), lambda: _CLIQUE_SHARE),
            Worker("cones", self._looking_for_cones(core), lambda: _CONE_SHARE),
            Worker("one color fewer", self._trying(self._one_fewer), proof_share),
            Worker("the lower bound", self._trying(lambda: self.lower_bound), proof_share),
        ]
        yield from take_turns(totals, workers, _TURN, lambda: self._best.is_proved)

    def _descending(self, guide: Guide | EdgeGuide) -> Steps[State]:
        """Keep running local search to beat the best coloring so far by one color."""
        while True:
            k = self._one_fewer()
            for _ in charged(self.statistics, guide.find(k)):
                yield None
                if k != self._one_fewer():
                    break
            else:
                yield from self._offer(guide.proposal() or {})
                yield None

    def _walking(self, core: list[int]) -> Steps[State]:
        """Look for larger cliques by local search, to raise the lower bound on the number of colors.

        Only the vertices in `core` are searched. The search ends when no larger clique has been found for a long time.
        """
        patience = _CLIQUE_PATIENCE
        for effort, clique in () if self.graph.base else walk_among_cliques(self.graph, core, Random(self._seed)):
            self.statistics.effort += effort
            patience -= effort
            if clique and len(clique) > len(self.clique):
                self._offer_clique(clique)
                patience = 6 * _CLIQUE_PATIENCE  # on this graph, looking for cliques has paid off
            if patience < 0:
                return
            yield None

    def _looking_for_cones(self, core: list[int]) -> Steps[State]:
        """Try to raise the lower bound on the colors by finding a Mycielski subgraph.

        Such a subgraph needs more colors than its cliques reveal. Only the vertices in `core` are searched.
        """
        self._best.prove((yield from cone_bound(self.graph, core, self.statistics)))

    def _is_reached(self) -> bool:
        """Return whether the best coloring has already been verified by a GAC search of the whole graph.

        The answer is also True if there is no coloring yet.
        """
        return self._best.result is None or (bool(self.costs) and self.costs[-1] <= self._best.cost)

    def _reaching(self) -> Steps[State]:
        """Keep verifying each new best coloring, by replaying it through GAC.

        This worker replays at most once in each of its turns, and never ends.
        """
        while True:
            yield from self._reach_the_best()
            self.statistics.effort += _TURN  # charging a whole turn ends this worker's turn
            yield None

    def _reach_the_best(self) -> Steps[State]:
        """Verify the best coloring by assuming its colors one by one and running GAC.

        Nothing is done if a search has reached that coloring already.
        """
        if self._is_reached():
            return
        assert self._best.result
        k = int(self._best.cost)
        self.at_work = search = FollowingColoring(self.task.with_colors(k), self._best.result)
        self._is_following = True
        for node in self.adopt(search):
            if search.goal:
                self._reached = search.goal
                self.costs.append(k)
            yield node
        self._is_following = False

    def _trying(self, wanted: Callable[[], int]) -> Steps[State]:
        """Keep searching for a coloring with `wanted()` colors.

        The search switches to the new number whenever that changes.
        """
        while True:
            k = wanted()
            for node in self._decide(k):
                yield node
                if wanted() != k:
                    break

    def _decide(self, k: int) -> Steps[State]:
        """Start or resume the search for a coloring with k colors, and record whether k colors are enough."""
        best = self._best
        self._attempts = {each: kept for each, kept in self._attempts.items() if best.bound <= each < best.cost}
        if k not in self._attempts:
            self._attempts[k] = self._begin(k)
        search, steps = self._attempts[k]
        is_whole = search.graph is self.graph
        for node in steps:
            self.at_work = search if is_whole else None
            if search.goal and is_whole:
                colors = [mask.bit_length() for mask in search.goal.state.masks()]
                if best.offer(colors, max(colors, default=0)):
                    self._reached = search.goal
                    self.costs.append(int(best.cost))
            elif search.goal:
                yield from self._offer(search.goal.state.assignment())
            yield node if is_whole else None
            if search.goal:
                return
        if not search.goal:  # its agenda ran empty
            best.prove(k + 1)
            self._offer_clique([self.graph.number[search.graph.names[vertex]] for vertex in search.clique])
        yield None

    def _begin(self, k: int) -> Attempt:
        """Return a new search for a coloring with k colors.

        In a large graph it searches only the k-core, which is what remains once the vertices with fewer than k
        neighbors are repeatedly removed.
        """
        task = self.task.with_colors(k)
        if self._is_large and self._peeling:
            task = task.within(self.graph.subgraph(self._peeling.core(k)))
        search = make_coloring(task, **self._options)
        if isinstance(search, TunedColoring):
            search.leave_local_search_to_caller(self.clique if self._peeling and not self._is_large else [])
        self._edges_built += len(task.graph.edges)
        steps = self.adopt(search)
        if self._is_large:
            search.listener = None  # its states are not those of the whole graph
        return Attempt(search, steps)

    def progress(self) -> str:
        return f"{super().progress()}, {self.lower_bound} to {self._best.cost if self._best.cost < inf else '?'} colors"

    def outcome(self) -> State | None:
        """Return the search state of the best coloring, or of a partial coloring if none is verified yet.

        The result is None if there is neither.
        """
        if self._reached:
            return self._reached.state
        return self.at_work.best if isinstance(self.at_work, Coloring) else None

    def _why_no_fewer(self, k: int) -> str | None:
        """Return a sentence on why an edge coloring needs k colors, or None if there is no simple reason."""
        needed, why = fewest_for_edges(self.graph.base) if self.graph.base else (0, "")
        return why if needed == k > 0 else None

    def result(self) -> Result:
        """Return the best coloring so far, with the proved lower bound and whether the coloring is optimal."""
        colors, counts = tally(self.graph, self.outcome(), self.statistics, self._reached)
        used = sorted(set(colors.values()))
        if not self.pins and used and used[-1] > len(used):  # a coloring that is not the best may skip a color
            closed_up = {color: i for i, color in enumerate(used, 1)}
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
            clique=clique if optimal and len(clique) == k > 1 and not self.graph.base else None,
            cause=self._why_no_fewer(k) if optimal else None,
            lower_bound=self.lower_bound,
            optimal=optimal,
            graph=self.graph,
            moves=self.statistics.moves,
        )
        return self.answer(result)
