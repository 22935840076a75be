"""The chromatic number, by closing in on it from both sides."""

from __future__ import annotations

from collections.abc import Generator, Hashable, Iterator, Mapping
from dataclasses import replace
from itertools import islice
from math import inf
from typing import Any

from astar import Node, Status
from astar.run import Run
from astar.work import Work
from csp import NotEqual, State
from vc.graph import Graph
from vc.result import Result, tally
from vc.search.clique import large_clique
from vc.search.coloring import MAX_K, Coloring, Task, TunedColoring, make_coloring
from vc.search.easy import set_aside
from vc.search.local.guide import Guide, share_for
from vc.search.pins import Pins, colors_of, highest, up_to

_DEAR = 100_000  # edges of networks; to have built so many is a struggle too


class FewestColors(Task, Run[State]):
    """Ordinary searches take turns: one tries a color fewer than the best coloring has, one tries the lower bound.
    Once `tuned` has struggled, local search takes turns too, and a search that follows it confirms what it finds.

    With pins it finds the least K for which the colors 1 to K allow them.
    """

    def __init__(
        self,
        graph: Graph,
        *,
        pins: Pins | None = None,
        capacity: int | None = None,
        time_limit: float | None = None,
        node_limit: int | None = None,
        **options: Any,
    ) -> None:
        super().__init__(time_limit=time_limit, node_limit=node_limit)
        self.set_task(graph, MAX_K, pins, capacity)
        self._options = {**options, "capacity": capacity}
        self.lower_bound = max((min(colors_of(pin)) for pin in self.pins.values()), default=min(len(graph.names), 1))
        if capacity and max(sizes := graph.all_sizes(), default=0) <= capacity:
            self.lower_bound = max(self.lower_bound, -(-sum(sizes) // capacity))
        if self.lower_bound > MAX_K:
            raise ValueError(f"this capacity takes more colors than the limit of {MAX_K:,}")
        self.costs: list[int] = []  # the colors of each best coloring so far
        self.clique: list[int] = []
        self._best: Node[State] | None = None
        self._used = 0  # the highest color in _best
        self._edge_constraints: list[NotEqual] = []
        self._struggle = 0.0  # 1 is enough for local search to join in
        self._attempts: dict[int, tuple[Coloring, Iterator[Node[State] | None]]] = {}

    def steps(self) -> Iterator[Node[State] | None]:
        self.clique = yield from large_clique(self.graph, range(len(self.graph.names)), inf)
        self.lower_bound = max(self.lower_bound, len(self.clique))
        yield from self._attempt((yield from self._plenty()), None)
        turn = 2000 + 4 * len(self.graph.names)
        while self._is_open() and self._struggle < 1:
            before = self._used
            yield from self._attempt(self._used - 1, 3 * turn)
            if self._used == before and self._is_open() and self._struggle < 1:
                yield from self._attempt(self.lower_bound, turn)
                turn += turn // 2
        if self._is_open():
            yield from self._guided()
        self.goal = self._best

    def _is_open(self) -> bool:
        return self._best is not None and self.lower_bound < self._used

    def _guided(self) -> Iterator[Node[State] | None]:
        graph = self.graph
        easy = set((yield from set_aside(graph, self.lower_bound, {graph.number[name] for name in self.pins})))
        core = [vertex for vertex in range(len(graph.names)) if vertex not in easy or self.capacity]
        guide = Guide(graph, core, self.pins, self._options.get("seed", 0), self.statistics, self.capacity)
        self._struggle, price = -inf, 30 * len(graph.names) + len(graph.edges)  # about the effort of confirming
        turn, spent, share = max(20_000, 2 * price), 0, 1.0
        if not core:
            yield from self._attempt(self.lower_bound, None)
        while self._is_open():
            proposal = yield from self._descend(guide, int(turn * share))
            if proposal:
                yield from self._attempt(max(self.lower_bound, *proposal.values()), None, proposal)
                continue
            # The nearer the bounds are, the likelier a proof is.
            gap, spent, share = self._used - self.lower_bound, spent + turn, 1.0
            for k in dict.fromkeys([self._used - 1, self.lower_bound]):
                if self._is_open() and (gap < 4 or spent > 12 * price):
                    yield from self._attempt(k, turn // (60 if gap == 1 else 120 if gap < 4 else 600))
            if upper := self._attempts.get(self._used - 1):
                share = share_for(upper[0].proved_share, spent) if isinstance(upper[0], TunedColoring) else 1

    def _descend(self, guide: Guide, effort: int) -> Generator[None, None, Mapping[Hashable, int] | None]:
        """The best coloring that local search comes to with this effort, if it beats the best so far."""
        best, k = None, self._used - 1
        while effort > 0 and k >= self.lower_bound:
            for spent in guide.find(k):
                yield
                if (effort := effort - spent) <= 0 and not guide.is_starting:
                    break
            if proposal := guide.proposal():
                best, k = proposal, max(proposal.values()) - 1
        return best

    def _plenty(self) -> Work[int]:
        """A K at which every vertex is easy, so that only pins that clash can leave it unsolved."""
        pinned = {self.graph.number[name] for name in self.pins}
        k = max(self.lower_bound, 1, highest(self.pins))
        while k < MAX_K and len((yield from set_aside(self.graph, k, pinned))) + len(pinned) < len(self.graph.names):
            k += 1 + k // 4
        if self.capacity:  # a color can also be too full, but only so many can
            sizes = self.graph.all_sizes()
            k += min(sum(sizes) // max(self.capacity - max(sizes, default=0) + 1, 1), len(sizes))
        return min(k, MAX_K)

    def _attempt(
        self, k: int, turn: int | None, proposal: Mapping[Hashable, int] | None = None
    ) -> Iterator[Node[State] | None]:
        """Give the search with k colors a turn of so many steps, and tighten a bound if it ends."""
        self._attempts = {
            each: attempt for each, attempt in self._attempts.items() if self.lower_bound <= each < self._used
        }
        if k not in self._attempts or proposal:
            search = make_coloring(self.graph, k, pins=up_to(k, self.pins), **self._options)
            search.edge_constraints = self._edge_constraints
            if isinstance(search, TunedColoring):
                search.guide_after, search.proposal = inf, proposal
                search.clique = self.clique if self._struggle < 0 else []
            self._attempts[k] = (search, self.adopt(search))
        search, steps = self._attempts[k]
        self.current = search
        taken, is_tuned = 0, isinstance(search, TunedColoring)
        self._struggle += is_tuned * len(self.graph.edges) / _DEAR
        for node in islice(steps, turn):
            if search.goal:
                self._best, self._used = search.goal, max(search.goal.state.masks(), default=0).bit_length()
                self.costs.append(self._used)
            yield node
            if search.goal:
                return
            taken += 1
            if turn and is_tuned and self._struggle >= 0 and search.failures >= TunedColoring.guide_after:  # type: ignore[attr-defined]
                self._struggle = 1
                return
        if taken != turn:  # its agenda ran empty
            self.lower_bound = max(self.lower_bound, k + 1)
            self.clique = max(self.clique, search.clique, key=len)

    def progress(self) -> str:
        return f"{super().progress()}, {self.lower_bound} to {self._used if self._best else '?'} colors"

    def outcome(self) -> State | None:
        """The state that `result` describes."""
        return self._best.state if self._best else next((each.best for each, _ in self._attempts.values()), None)

    def result(self) -> Result:
        """The best coloring so far, and what has been proved."""
        colors, counts = tally(self.graph, self.outcome(), self.statistics, self._best)
        if not self.pins:  # a coloring that is not the best may skip a color
            closed_up = {color: i for i, color in enumerate(sorted(set(colors.values())), 1)}
            colors = {name: closed_up[color] for name, color in colors.items()}
        k, optimal = max(colors.values(), default=0), self.status is Status.SOLVED
        clique = [self.graph.names[vertex] for vertex in sorted(self.clique)]
        proof = clique if optimal and len(clique) == k > 1 else None
        seconds = self.statistics.seconds
        result = Result(self.status, k, colors, counts, seconds, proof, False, self.lower_bound, optimal, self.graph)
        return self.answer(replace(result, moves=self.statistics.moves))
