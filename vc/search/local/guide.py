"""Chooses the kind of local search that suits a graph, and how much of the effort local search gets."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from copy import copy
from itertools import islice, repeat
from random import Random

from astar import Statistics
from vc.search.local.edge_guide import EdgeGuide
from vc.search.local.extraction import Extraction, is_worth_extracting
from vc.search.local.kempe import Kempe
from vc.search.local.packing import Packer
from vc.search.local.partial import Effort, Partial
from vc.search.local.repair import Repair
from vc.task import Task

_SPARSE = 8  # neighbors on average, up to which Kempe chains are tried first
_MOST_FOR_BITS = 8000  # vertices; a set of bits for each takes quadratic memory
_FIRST_PLACINGS = 3  # moves for each vertex, in the first quick try at fitting a capacity

# The shares are the effort that taking out independent sets may spend for each unit that tabu search spends.
_HEAD_START = 100_000  # effort of tabu search at one K, which is enough for an easy graph
_SHARE_AT_FIRST = 1.5
_SHARE_WHEN_AHEAD = 4.0
_SHARE_WHEN_BEHIND = 0.05
_FADING = 3  # the share is divided by this after a round that is about as good as tabu search

#: The first try of local search is quick and often succeeds, so A*-GAC waits for it.
FIRST_TRY_SHARE = 50

# The share of its tree that A*-GAC has finished tells how near a proof is.
PROOF_IS_NEAR = 2e-3
_PROOF_IS_POSSIBLE = 1e-4
_PROOF_IS_HOPELESS = 1e-10
_EARLY = 100_000  # effort, before which the finished share is too rough a sign to give up on a proof


def share_for(proved: float, effort: float) -> float:
    """Return how much work local search may do, relative to the work that A*-GAC does.

    `proved` is the share of its search tree that A*-GAC has finished, and `effort` is the effort spent so far.
    """
    if proved > PROOF_IS_NEAR:
        return 0.08
    if proved > _PROOF_IS_POSSIBLE:
        return 0.5
    if effort < _EARLY:
        return 1
    return 3 if proved > _PROOF_IS_HOPELESS else 8


class Guide:
    """A local search for a coloring, which picks its methods by the size and the density of the graph.

    It colors only the vertices in `core`. The other vertices have few neighbors, and A*-GAC finds colors for them. With
    a capacity, a vertex with few neighbors can still fail to fit, so every vertex must be in the core.
    """

    def __init__(self, task: Task, core: Sequence[int], seed: int, statistics: Statistics) -> None:
        self._task = task
        self._core = core
        self._partial = Partial(Random(seed), statistics)
        self._repair: Repair | None = None
        self._extraction = Extraction(self._partial, Random(seed))
        self._round = self._extraction.round()
        self._extraction_share = _SHARE_AT_FIRST
        self._extraction_credit = 0.0
        self._head_start = _HEAD_START
        self._k = 0
        self._work: Effort = iter(())
        self._is_done = False
        self.is_starting = True  # until its first quick try at a coloring is over

    def find(self, k: int) -> Effort:
        """Return an iterator that runs the local search for a k-coloring, one step at a time.

        It yields the effort of each step. The work resumes where earlier calls left off. The iterator ends when
        `proposal` has a coloring.
        """
        if k != self._k:
            self._k = k
            self._is_done = False
            self._work = self._toward(k)
        return self._work

    def proposal(self) -> dict[Hashable, int] | None:
        """Return the coloring that local search has found, or None if `find` has not ended yet.

        It maps the name of each vertex in the core, the part of the graph that is searched, to a color from 1 up.
        """
        if not self._is_done:
            return None
        names = self._task.graph.names
        return {names[vertex]: color + 1 for vertex, color in zip(self._core, self._partial.colors)}

    def _toward(self, k: int) -> Effort:
        """Run local search until the hard part of the graph is colored with k colors.

        The hard part is the vertices in `core`. It uses Kempe chains if that part of the graph is sparse or large, and
        else tabu search. Tabu search also takes over where the chains give up. With a capacity, the loads are made to
        fit last.
        """
        partial = self._partial
        if not partial.colors and self._core:
            yield from partial.load(self._task.graph, self._core, self._task.pins)
        partial.limit_to(k)
        count = len(self._core)
        is_large = count > _MOST_FOR_BITS
        is_sparse = sum(map(len, partial.neighbors)) < _SPARSE * count
        if is_large or (is_sparse and self._repair is None):
            kempe = Kempe(partial)
            yield from kempe.build()
            self.is_starting = False
            patience = None if is_large else 20 + count // 50  # a large graph has no other method to go on to
            yield from kempe.insist(patience)
        if partial.uncolored:
            if self._repair is None:
                self._repair = Repair(partial)
                yield from self._repair.build()
            self.is_starting = False
            if self._task.capacity is None and is_worth_extracting(partial.neighbors):
                yield from self._repair_and_extract(self._repair)
            else:
                yield from self._repair.insist()
        self.is_starting = False
        if self._task.capacity is not None:
            yield from self._fit(self._task.capacity)
        self._is_done = True

    def _repair_and_extract(self, repair: Repair) -> Effort:
        """Alternate between tabu search and coloring by independent sets, until every vertex has a color."""
        repairing = repair.insist()
        waiting = self._head_start
        fewest = len(self._partial.uncolored)
        while self._partial.uncolored:
            if self._extraction_credit <= 0:
                effort = next(repairing, 0)
                fewest = min(fewest, len(self._partial.uncolored))
                waiting -= effort
                if waiting < 0:
                    self._head_start = 0
                    self._extraction_credit += effort * self._extraction_share
                yield effort
            elif (spent := next(self._round, None)) is not None:
                self._extraction_credit -= spent
                yield spent
            else:
                self._round = self._extraction.round()
                if self._adopt_if_better(self._extraction.colors, fewest):
                    fewest = len(self._partial.uncolored)
                    repairing = repair.insist()
        yield from repairing  # let `insist` run to its end, where it notes which method has won

    def _adopt_if_better(self, extracted: list[int], fewest: int) -> bool:
        """Replace tabu search's coloring with the `extracted` coloring, if the latter is clearly better.

        The `extracted` coloring was built from independent sets. At its best, tabu search left `fewest` vertices
        uncolored. The `extracted` coloring is adopted if it is complete, or better by more than the vertices of an
        average color. Return whether it was. The comparison also sets the share of the effort that extraction gets from
        now on.
        """
        partial = self._partial
        rival = copy(partial)
        rival.colors = extracted
        rival.limit_to(partial.k)
        lead = (fewest - len(rival.uncolored)) * partial.k / len(extracted)  # in colors' worth of vertices
        if not rival.uncolored:
            lead = partial.k - max(extracted)  # the colors that it saves, counting the one that tabu search was after
        if lead > 1:
            self._extraction_share = _SHARE_WHEN_AHEAD
        elif lead < -1:
            self._extraction_share = _SHARE_WHEN_BEHIND
        elif rival.uncolored:
            self._extraction_share = max(self._extraction_share / _FADING, _SHARE_WHEN_BEHIND)
        is_ahead = lead > 1 or not rival.uncolored
        if is_ahead:
            partial.colors, partial.uncolored = rival.colors, rival.uncolored
        return is_ahead

    def _fit(self, capacity: int) -> Effort:
        """Recolor the vertices until every color's load fits the capacity, unless the loads fit already."""
        partial = self._partial
        loads = [0] * partial.k
        all_sizes = self._task.graph.all_sizes()
        sizes = [all_sizes[vertex] for vertex in self._core]
        for color, size in zip(partial.colors, sizes):
            loads[color] += size
        if max(loads) <= capacity:
            return
        self.is_starting = True
        neighbors, allowed = [], []
        for vertex, own in enumerate(partial.neighbors):
            neighbors.append(set(own))
            allowed.append(partial.choices(vertex))
            yield partial.k
        if not all(allowed) or max(sizes) > capacity:
            self.is_starting = False
            yield from repeat(partial.k)  # there is nothing to find, which A*-GAC will prove
        packer = Packer(neighbors, sizes, allowed, partial.k, capacity, partial.random, partial.statistics)
        if len(partial.colors) > _MOST_FOR_BITS:  # a fresh start packs tighter, but takes quadratic time
            packer.keep(partial.colors)
        placing = packer.place_all()
        yield from islice(placing, _FIRST_PLACINGS * len(partial.colors))
        self.is_starting = False
        yield from placing
        partial.colors = packer.colors


def guide_for(task: Task, core: Sequence[int], seed: int, statistics: Statistics) -> Guide | EdgeGuide:
    """Return a local search for the task, which colors either edges or vertices.

    It is an `EdgeGuide` for an edge coloring without pins or a capacity, and a `Guide` for any other task.
    """
    is_for_edges = task.graph.base and not task.pins and task.capacity is None
    return EdgeGuide(task, seed, statistics) if is_for_edges else Guide(task, core, seed, statistics)
