"""An annealing for each of a timetable's three goals: even loads, exams spread apart, and few clashes."""

from __future__ import annotations

from collections.abc import Iterator

from vc.graph import Graph
from vc.result import REACH, proximity
from vc.search.local.annealing import Annealing
from vc.search.local.partial import Partial

_SHORT_CHAIN = 6  # the most vertices in a Kempe chain, while `Spread` leaves out the long chains


class Balance(Annealing):
    """A simulated annealing search that fills all colors as evenly as possible.

    A color's load is the total size of its vertices. The cost is the largest load. Of two colorings with the same cost,
    the one whose smallest load is larger is better. The energy is the sum of the squared loads, with a surcharge on
    loads near or above the best cost.
    """

    share_of_pairs, rounds = 0.2, 12
    smallest = 0  # the smallest load in the best coloring

    def build(self) -> Iterator[None]:
        yield from super().build()
        self.cost = max(self.loads)

    def breaks_tie(self) -> bool:
        return min(self.loads) > self.smallest

    def remember(self) -> None:
        super().remember()
        self.smallest = min(self.loads)

    def begin_round(self, number: int) -> tuple[float, float]:
        """Prepare the next round of annealing, and return its first and its last temperature.

        The round is either gentle or hot, and its surcharge is set to match. Gentle rounds even out many small exams.
        Hot rounds, with a steep surcharge, separate the few large exams.
        """
        mean = max(sum(self.sizes) / max(len(self.sizes), 1), 1)
        is_gentle = number % 4 == 0 or max(self.sizes, default=0) <= mean
        self._surcharge = 5 if is_gentle else 1000
        return (mean**2, 0.5) if is_gentle else (3000 * mean**2, 3 * mean**2)

    def rise(self, group: list[int], a: int, b: int, shift: int) -> float:
        over_a, over_b = self.loads[a] - 0.98 * self.least, self.loads[b] - 0.98 * self.least
        extra = max(over_a - shift, 0) ** 2 + max(over_b + shift, 0) ** 2 - max(over_a, 0) ** 2 - max(over_b, 0) ** 2
        return 2 * shift * (over_b - over_a + shift) + self._surcharge * extra

    def urgent(self) -> list[int]:
        """Return some vertices of the fullest color, to be moved first.

        They are drawn at random, and large vertices are favored.
        """
        fullest = self.loads.index(self.cost)
        own = [vertex for _ in range(20) if (vertex := self.partner(fullest)) is not None]
        return self.partial.random.choices(own, [self.sizes[vertex] + 1 for vertex in own], k=40) if own else []

    def swap(self, group: list[int], a: int, b: int, shift: int, rise: float) -> None:
        super().swap(group, a, b, shift, rise)
        self.cost = max(self.loads)


class Spread(Annealing):
    """An annealing that moves neighbors to colors far apart, so that students get time between their exams.

    `_shared[v]` is one integer with a field of bits for each color, which holds the weight of the edges from v into
    that color. So one addition sums the weights of two vertices, and one multiplication by `_prices` turns the weights
    into what each color costs.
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
        """Return the limit on the size of a Kempe chain for the next moves.

        The limit is drawn at random, and a low limit becomes likelier as the temperature falls. Long chains take most
        of the time, and the colder it gets, the fewer of them are accepted.
        """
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
        within = from_a >> width * b & field  # edges inside the group keep their cost, which the prices below omit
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
    """An annealing that lowers the total weight of the edges whose two ends have the same color.

    The coloring need not be legal, so a vertex moves alone, without its Kempe chain. `shared[v][c]` is the weight of
    the edges from vertex v into color c.
    """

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
        """Try a double move: give a vertex color b, and recolor the one neighbor that it would clash with.

        That neighbor takes its cheapest color. Both moves are made if together they raise the energy by at most
        `tolerated`. Return whether they were made.
        """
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
