"""Finds a large clique by branch and bound on bit sets, within a fixed budget of work."""

from __future__ import annotations

from collections.abc import Iterable

from astar.work import Work
from vc.graph import Graph

_BLOCK = 1200  # vertices searched together; bit sets of neighbors for a whole large graph would take quadratic memory
# The budget counts the vertices that `_worth_trying` sorts into sets. It has a fixed part and a part for each edge.
_BASE_BUDGET = 60_000
_BUDGET_PER_EDGE = 3


def large_clique(graph: Graph, among: Iterable[int], enough: float) -> Work[list[int]]:
    """Return the largest clique among the given vertices that a search of limited length finds.

    The search stops early at a clique of `enough` vertices.
    """
    return _CliqueSearch(graph, enough).run(among)


class _CliqueSearch:
    """One branch-and-bound search for a large clique, with its remaining budget and its best clique so far."""

    def __init__(self, graph: Graph, enough: float) -> None:
        self.neighbors, self.enough = graph.neighbors, enough
        self.degrees = list(map(len, graph.neighbors))
        self.budget = _BASE_BUDGET + _BUDGET_PER_EDGE * len(graph.edges)
        self.best: list[int] = []

    def run(self, among: Iterable[int]) -> Work[list[int]]:
        """Search the given vertices for cliques, from the highest degree down, and return the largest found.

        The graph is searched one *block* at a time: a few vertices, the *centers*, with all their neighbors. The search
        looks for cliques through the centers, and then drops the centers.
        """
        waiting = sorted(among, key=self.degrees.__getitem__, reverse=True)[::-1]
        left = set(waiting)
        yield
        while waiting and self._goes_on() and self.degrees[waiting[-1]] >= len(self.best):
            if len(waiting) <= _BLOCK:
                centers, block, waiting = set(waiting), waiting[::-1], []
            else:
                centers, members = set(), set[int]()
                while waiting and len(members) < _BLOCK:
                    center = waiting.pop()
                    centers.add(center)
                    if self.degrees[center] < 10 * _BLOCK:  # a hub's cliques are found from its neighbors
                        left.discard(center)
                        members.update([center], left.intersection(self.neighbors[center]))
                block = sorted(members, key=self.degrees.__getitem__, reverse=True)
            yield from self._search(block, centers)
        return self.best

    def _goes_on(self) -> bool:
        return self.budget > 0 and len(self.best) < self.enough

    def _search(self, block: list[int], centers: set[int]) -> Work[None]:
        """Search the vertices in the list `block` for a clique that is larger than the best so far.

        The clique must contain at least one of the `centers`.
        """
        bit = {vertex: 1 << i for i, vertex in enumerate(block)}
        rows, work = [], 0
        for vertex in block:
            rows.append(sum(filter(None, map(bit.get, self.neighbors[vertex]))))
            if (work := work + self.degrees[vertex]) > 20_000:
                work = 0
                yield
        starts = [i for i, vertex in enumerate(block) if vertex in centers]
        for start in starts[:8]:
            self._offer(block, _greedy(rows, start))
            yield
        allowed = (1 << len(block)) - 1
        for start in reversed(starts):
            if not self._goes_on():
                return
            allowed ^= 1 << start
            yield from self._extend(block, rows, start, rows[start] & allowed)

    def _offer(self, block: list[int], clique: list[int]) -> None:
        """Keep the clique if it is the largest so far.

        The clique is given as positions in `block`, a list of vertices.
        """
        if len(clique) > len(self.best):
            self.best = [block[i] for i in clique]

    def _extend(self, block: list[int], rows: list[int], start: int, candidates: int) -> Work[None]:
        """Look for a clique larger than the best so far, made of the vertex `start` and some of the candidates."""
        clique, stack, pause = [start], [candidates], self.budget - 5000
        branches = [self._worth_trying(rows, candidates, len(self.best) - 1)]
        while stack and self._goes_on():
            if not branches[-1] or len(clique) + branches[-1][-1][0] <= len(self.best):
                del clique[-1], stack[-1], branches[-1]
                continue
            _, i = branches[-1].pop()
            stack[-1] ^= 1 << i
            clique.append(i)
            self._offer(block, clique)
            stack.append(stack[-1] & rows[i])
            branches.append(self._worth_trying(rows, stack[-1], len(self.best) - len(clique)))
            if self.budget < pause:
                pause = self.budget - 5000
                yield

    def _worth_trying(self, rows: list[int], candidates: int, needed: int) -> list[tuple[int, int]]:
        """Return the candidate vertices that are worth branching on, each with a bound on its clique's size.

        Each comes as (bound, vertex), and could be part of a clique of more than `needed` candidates. The candidates
        are split into independent sets. A clique takes at most one vertex from each set, so the number of sets bounds
        its size. The candidates in the first `needed` sets are left out.
        """
        found, sets, placed = [], 0, 0
        while candidates:
            sets += 1
            free = candidates
            while free:
                lowest = free & -free
                i = lowest.bit_length() - 1
                candidates ^= lowest
                free = (free ^ lowest) & ~rows[i]
                placed += 1
                if sets > needed:
                    found.append((sets, i))
        self.budget -= placed
        return found


def _greedy(rows: list[int], start: int) -> list[int]:
    """Return a clique grown from the vertex `start` by always adding the candidate of highest degree."""
    clique, candidates = [start], rows[start]
    while candidates:
        clique.append((candidates & -candidates).bit_length() - 1)
        candidates &= rows[clique[-1]]
    return clique
