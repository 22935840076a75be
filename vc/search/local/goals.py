"""The three costs of a timetable, each as it is annealed."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from operator import mul

from vc.graph import Graph
from vc.result import proximity
from vc.search.local.annealing import Annealing
from vc.search.local.partial import Partial


class Balance(Annealing):
    """The cost is the largest load. The energy is the sum of the squared loads, with a surcharge near the best cost."""

    share_of_pairs, rounds = 0.2, 8

    def build(self) -> Iterator[None]:
        yield from super().build()
        self.cost = max(self.loads)

    def begin_round(self, number: int) -> tuple[float, float]:
        """Gentle rounds even out many small exams. Hot ones, with a steep surcharge, part the few large ones."""
        heat, self._surcharge = (1, 5) if number % 4 == 0 else (300, 100)
        return heat * (sum(self.sizes) / len(self.sizes) if self.sizes else 1) ** 2, 0.5

    def rise(self, group: list[int], a: int, b: int, shift: int) -> float:
        over_a, over_b = self.loads[a] - 0.98 * self.least, self.loads[b] - 0.98 * self.least
        extra = max(over_a - shift, 0) ** 2 + max(over_b + shift, 0) ** 2 - max(over_a, 0) ** 2 - max(over_b, 0) ** 2
        return 2 * shift * (over_b - over_a + shift) + self._surcharge * extra

    def urgent(self) -> list[int]:
        """The large vertices of the fullest color."""
        fullest = self.loads.index(self.cost)
        own = [vertex for _ in range(20) if (vertex := self.partner(fullest)) is not None]
        return self.partial.random.choices(own, [self.sizes[vertex] + 1 for vertex in own], k=40) if own else []

    def swap(self, group: list[int], a: int, b: int, shift: int, rise: float) -> None:
        super().swap(group, a, b, shift, rise)
        self.cost = max(self.loads)


class _OnEdges(Annealing):
    """A cost for each edge. `shared[v][c]` is the weight of the edges from vertex v into color c."""

    def __init__(self, graph: Graph, partial: Partial, capacity: int | None) -> None:
        super().__init__(partial, graph.all_sizes(), capacity)
        self._graph, self.cost = graph, 0
        self._edges: list[dict[int, int]] = []
        self.shared: list[list[int]] = []
        self._pulls: list[list[tuple[list[int], int]]] = []

    @staticmethod
    def price(gap: int) -> int:
        """Of an edge with weight 1 whose ends are so many colors apart."""
        raise NotImplementedError

    def build(self) -> Iterator[None]:
        yield from super().build()
        graph, colors = self._graph, self.colors
        for vertex, neighbors in enumerate(graph.neighbors):
            self._edges.append(edges := {other: graph.weight(vertex, other) for other in neighbors})
            self.shared.append(shared := [0] * self.partial.k)
            for other, weight in edges.items():
                shared[colors[other]] += weight
                self.cost += weight * self.price(colors[vertex] - colors[other]) * (other < vertex)
            yield
        for edges in self._edges:
            self._pulls.append([(self.shared[other], weight) for other, weight in edges.items()])
            yield

    def swap(self, group: list[int], a: int, b: int, shift: int, rise: float) -> None:
        for vertex in group:
            old, new = (a, b) if self.colors[vertex] == a else (b, a)
            for shared, weight in self._pulls[vertex]:
                shared[old] -= weight
                shared[new] += weight
        super().swap(group, a, b, shift, rise)
        self.cost += int(rise)


class Spread(_OnEdges):
    price = staticmethod(proximity)

    def begin_round(self, number: int) -> tuple[float, float]:
        first = max(0.6 * self.cost / max(len(self.colors), 1), 4)
        return first, first / 300

    def rise(self, group: list[int], a: int, b: int, shift: int) -> float:
        change, colors, shared, rise = _change(a, b, self.partial.k), self.colors, self.shared, 0
        for vertex in group:
            own = sum(map(mul, shared[vertex], change))
            rise += own if colors[vertex] == a else -own
        return rise


@lru_cache(maxsize=4096)
def _change(a: int, b: int, k: int) -> list[int]:
    """What an edge into each color costs more from b than from a. The edges within a chain keep their length."""
    return [0 if color in (a, b) else proximity(color - b) - proximity(color - a) for color in range(k)]


class Clashes(_OnEdges):
    """The coloring need not be legal, so a vertex moves alone."""

    @staticmethod
    def price(gap: int) -> int:
        return int(gap == 0)

    def begin_round(self, number: int) -> tuple[float, float]:
        return (8 if self._graph.weights else 0.8), 0.1

    def group(self, vertex: int, a: int, b: int) -> list[int]:
        return [vertex]

    def rise(self, group: list[int], a: int, b: int, shift: int) -> float:
        shared = self.shared[group[0]]
        if len(group) == 1:
            return shared[b] - shared[a]
        theirs = self.shared[group[1]]
        return shared[b] - shared[a] + theirs[a] - theirs[b] - 2 * self._edges[group[0]].get(group[1], 0)

    def force(self, group: list[int], a: int, b: int, rise: float, tolerated: float) -> bool:
        """A vertex that would clash with just one other sends it on to that one's cheapest color."""
        vertex = group[0]
        if len(group) > 1 or (rival := self.rival(vertex, b)) is None:
            return False
        weight, after = self._edges[vertex][rival], self.shared[rival][:]
        after[a] -= weight
        after[b] += weight
        gain = after[b] - (least := min(after))
        if not gain or rise - gain > tolerated:
            return False
        color, sizes = after.index(least), self.sizes
        load = self.loads[color] + sizes[rival] - sizes[vertex] * (color == a)
        if load > self._capacity or not self.partial.allowed.get(rival, -1) >> color & 1:
            return False
        self.swap(group, a, b, sizes[vertex], rise)
        self.swap([rival], b, color, sizes[rival], -gain)
        return True
