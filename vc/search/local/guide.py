"""Which kind of local search a graph gets, and how much of the work."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from random import Random

from astar import Statistics
from vc.graph import Graph
from vc.search.local.goals import Balance
from vc.search.local.kempe import Kempe
from vc.search.local.partial import Effort, Partial
from vc.search.local.repair import Repair
from vc.search.pins import Pins

_SPARSE = 8  # neighbors on average, up to which Kempe chains are tried first
_MOST_FOR_BITS = 8000  # vertices; a set of bits for each takes quadratic memory


def share_for(proved: float, effort: float) -> float:
    """What local search may spend for each unit that A*-GAC does, which has finished so much of its tree."""
    if proved > 1e-4:
        return 0.08 if proved > 0.002 else 0.5
    return 1 if effort < 100_000 else 3 if proved > 1e-10 else 8


class Guide:
    """It colors the `core`. The other vertices are easy, and A*-GAC finds colors for them."""

    def __init__(
        self,
        graph: Graph,
        core: Sequence[int],
        pins: Pins,
        seed: int,
        statistics: Statistics,
        capacity: int | None = None,
    ) -> None:
        self._capacity, self._fits = capacity, capacity is None  # with one, every vertex must be in the core
        self._graph, self._core, self._pins = graph, core, pins
        self._partial = Partial(Random(seed), statistics)
        self._repair: Repair | None = None
        self._k, self._work = 0, iter(range(0))
        self.is_starting = True  # until its first quick try at a coloring is over

    def find(self, k: int) -> Effort:
        """Work toward a coloring with k colors, from where it has come to before. It ends when it has one."""
        if k != self._k:
            self._k, self._work = k, self._toward(k)
        return self._work

    def proposal(self) -> dict[Hashable, int] | None:
        if self._partial.uncolored or not self._partial.colors or not self._fits:
            return None
        return {self._graph.names[vertex]: color + 1 for vertex, color in zip(self._core, self._partial.colors)}

    def _toward(self, k: int) -> Iterator[int]:
        partial = self._partial
        if not partial.colors:
            yield from partial.load(self._graph, self._core, self._pins)
        partial.limit_to(k)
        self._fits = self._capacity is None
        count = len(self._core)
        if count > _MOST_FOR_BITS or (self._repair is None and sum(map(len, partial.neighbors)) < _SPARSE * count):
            kempe = Kempe(partial)
            yield from kempe.build()
            self.is_starting = False
            yield from kempe.insist(None if count > _MOST_FOR_BITS else 20 + count // 50)
        if partial.uncolored:
            if self._repair is None:
                self._repair = Repair(partial)
                yield from self._repair.build()
            self.is_starting = False
            yield from self._repair.insist()
        self.is_starting = False

        if self._capacity is not None:
            yield from self._fit(self._capacity)

    def _fit(self, capacity: int) -> Effort:
        """Even out the loads until the largest fits, cooling more slowly each time."""
        balance, allowance = Balance(self._partial, self._graph.all_sizes()), 50_000.0
        yield from (10 for _ in balance.build())
        while balance.least > capacity:
            spent, allowance = 0, 2 * allowance
            for effort in balance.cool(lambda: 1 if balance.least <= capacity else spent / allowance):  # noqa: B023
                spent += effort
                yield effort
        self._partial.colors, self._fits = balance.best, True
