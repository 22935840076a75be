"""The three costs of a timetable, each as it is annealed."""

from __future__ import annotations

from collections.abc import Iterator

from vc.graph import Graph
from vc.result import REACH, proximity
from vc.search.local.annealing import Annealing
from vc.search.local.partial import Partial

_SHORT_CHAIN = 6


class Balance(Annealing):
    """The cost is the largest load, and of two colorings with one cost, that with the larger smallest load is better.

    The energy is the sum of the squared loads, with a surcharge near the best cost.
    """

    share_of_pairs, rounds = 0.2, 12
    smallest = 0  # load of the best coloring

    def build(self) -> Iterator[None]:
        yield from super().build()
        self.cost = max(self.loads)

    def breaks_tie(self) -> bool:
        return min(self.loads) > self.smallest

    def remember(self) -> None:
        super().remember()
        self.smallest = min(self.loads)

    def begin_round(self, number: int) -> tuple[float, float]:
        """Gentle rounds even out many small exams. Hot ones, with a steep surcharge, part the few large ones."""
        mean = max(sum(self.sizes) / max(len(self.sizes), 1), 1)
        is_gentle = number % 4 == 0 or max(self.sizes, default=0) <= mean
        self._surcharge = 5 if is_gentle else 1000
        return (mean**2, 0.5) if is_gentle else (3000 * mean**2, 3 * mean**2)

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


class Spread(Annealing):
    """`_shared[v]` is one integer with a field of bits for each color: the weight of the edges from v into that color.

    So one addition sums two vertices, and one multiplication by `_prices` turns the weights into what each color costs.
    """

    def __init__(self, graph: Graph, partial: Partial, capacity: int | None) -> None:
        super().__init__(partial, graph.all_sizes(), capacity)
        self._graph, self.cost = graph, 0
        self._edges: list[list[tuple[int, int]]] = []
        self._shared: list[int] = []
        # Wide enough for both ends of every edge at the highest price, so that no field spills into the next.
        self._width = width = (2 * proximity(1) * (len(graph.edges) + sum(graph.weights.values()))).bit_length()
        self._prices = sum(proximity(gap) << width * (gap + REACH) for gap in range(-REACH, REACH + 1))

    def build(self) -> Iterator[None]:
        yield from super().build()
        graph, colors = self._graph, self.colors
        for vertex, neighbors in enumerate(graph.neighbors):
            self._edges.append(edges := [(other, graph.weight(vertex, other)) for other in neighbors])
            self._shared.append(sum(weight << self._width * colors[other] for other, weight in edges))
            self.cost += sum(weight * proximity(colors[vertex] - colors[end]) for end, weight in edges if end < vertex)
            yield

    def begin_round(self, number: int) -> tuple[float, float]:
        first = max(2 * self.cost / max(len(self.colors), 1), 4)
        return first, first / 500

    def longest_chain(self, done: float) -> int:
        """Long chains take most of the time, and the colder it gets, the fewer are accepted."""
        return super().longest_chain(done) if self.partial.random.random() < (1 - done) ** 2 else _SHORT_CHAIN

    def rise(self, group: list[int], a: int, b: int, shift: int) -> float:
        colors, shared, width = self.colors, self._shared, self._width
        from_a = from_b = 0
        for vertex in group:
            if colors[vertex] == a:
                from_a += shared[vertex]
            else:
                from_b += shared[vertex]
        field, at_a, at_b = (1 << width) - 1, width * (a + REACH), width * (b + REACH)
        within = from_a >> width * b & field  # these edges keep their length, though the prices below drop them
        from_a, from_b = from_a * self._prices, from_b * self._prices
        after = (from_a >> at_b & field) + (from_b >> at_a & field) + 2 * within * proximity(a - b)
        return after - (from_a >> at_a & field) - (from_b >> at_b & field)

    def swap(self, group: list[int], a: int, b: int, shift: int, rise: float) -> None:
        shared, a_to_b = self._shared, (1 << self._width * b) - (1 << self._width * a)
        for vertex in group:
            change = a_to_b if self.colors[vertex] == a else -a_to_b
            for other, weight in self._edges[vertex]:
                shared[other] += weight * change
        super().swap(group, a, b, shift, rise)
        self.cost += int(rise)


class Clashes(Annealing):
    """The coloring need not be legal, so a vertex moves alone. `shared[v][c]` is the weight from v into color c."""

    def __init__(self, graph: Graph, partial: Partial, capacity: int | None) -> None:
        super().__init__(partial, graph.all_sizes(), capacity)
        self._graph, self.cost = graph, 0
        self._edges: list[dict[int, int]] = []
        self.shared: list[list[int]] = []

    def build(self) -> Iterator[None]:
        yield from super().build()
        graph, colors = self._graph, self.colors
        for vertex, neighbors in enumerate(graph.neighbors):
            self._edges.append(edges := {other: graph.weight(vertex, other) for other in neighbors})
            self.shared.append(shared := [0] * self.partial.k)
            for other, weight in edges.items():
                shared[colors[other]] += weight
                self.cost += weight * (other < vertex and colors[other] == colors[vertex])
            yield

    def begin_round(self, number: int) -> tuple[float, float]:
        return (8 if self._graph.weights else 0.8), 0.1

    def group(self, vertex: int, a: int, b: int, longest: int) -> list[int]:
        return [vertex]

    def rise(self, group: list[int], a: int, b: int, shift: int) -> float:
        shared = self.shared[group[0]]
        if len(group) == 1:
            return shared[b] - shared[a]
        theirs = self.shared[group[1]]
        return shared[b] - shared[a] + theirs[a] - theirs[b] - 2 * self._edges[group[0]].get(group[1], 0)

    def swap(self, group: list[int], a: int, b: int, shift: int, rise: float) -> None:
        shared = self.shared
        for vertex in group:
            old, new = (a, b) if self.colors[vertex] == a else (b, a)
            for other, weight in self._edges[vertex].items():
                row = shared[other]
                row[old] -= weight
                row[new] += weight
        super().swap(group, a, b, shift, rise)
        self.cost += int(rise)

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
