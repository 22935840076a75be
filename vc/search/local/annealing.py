"""Simulated annealing on a complete coloring, which accepts changes for the worse ever less often."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from math import inf, log

from csp.model.values import is_single, mask_of, size
from vc.search.local.kempe import Kempe
from vc.search.local.partial import Partial
from vc.search.local.set_walk import members

_SLICE = 200  # moves between two yields
_LONGEST_CHAIN = 100  # vertices in a Kempe chain, in a graph that is too large or too sparse for sets of bits


class Annealing(ABC):
    """The base class for lowering a coloring's cost by simulated annealing. A subclass defines the cost.

    A move swaps two colors on a group of vertices. No move breaks a pin, or takes a color's load past `capacity`. Moves
    are judged by the *energy*, which is the cost or a smoother stand-in for the cost.
    """

    cost: int
    rounds = 1  # how many times the temperature falls from hot to cold
    #: The share of moves that also send a second group the other way, which helps when a color is nearly full.
    share_of_pairs = 0.0

    def __init__(self, partial: Partial, sizes: list[int], capacity: int | None = None) -> None:
        self.partial, self.colors, self.sizes = partial, partial.colors, sizes
        self._capacity = inf if capacity is None else capacity
        self.loads, count = [0] * partial.k, len(sizes)
        self._is_dense = count <= 8000 and sum(map(len, partial.neighbors)) > 8 * count
        self._rows: list[int] = []
        self._classes, self._kempe = [0] * partial.k, Kempe(partial)
        self.best, self.least = self.colors[:], inf

    def build(self) -> Iterator[None]:
        """Set up the lookup tables that annealing needs, such as the total size of each color's vertices.

        The work is done in small steps. Call this before `cool`.
        """
        for vertex, color in enumerate(self.colors):
            self.loads[color] += self.sizes[vertex]
            if self._is_dense:
                self._rows.append(mask_of(self.partial.neighbors[vertex], len(self.colors)))
                self._classes[color] |= 1 << vertex
            if self._is_dense or vertex % 1000 == 0:
                yield

    @abstractmethod
    def begin_round(self, number: int) -> tuple[float, float]:
        """Prepare for the round of cooling with this number, and return its first and its last temperature."""

    @abstractmethod
    def rise(self, group: list[int], a: int, b: int, shift: int) -> float:
        """Return how much worse the coloring would get if the vertices in `group` swapped colors a and b.

        The amount is the rise in the energy, which annealing minimizes. `shift` is the load that would go from color a
        to color b.
        """

    def swap(self, group: list[int], a: int, b: int, shift: int, rise: float) -> None:
        """Swap the colors a and b on the vertices in `group`, and update the loads.

        `shift` is the load that goes from color a to color b, and `rise` is the change in energy.
        """
        colors, classes = self.colors, self._classes
        self.loads[a] -= shift
        self.loads[b] += shift
        for vertex in group:
            colors[vertex] = a + b - colors[vertex]
            if self._is_dense:
                classes[a] ^= 1 << vertex
                classes[b] ^= 1 << vertex

    def longest_chain(self, done: float) -> int:
        """Return the most vertices that a Kempe chain may have in the next moves.

        `done` is the share of the round of cooling that is over, from 0 to 1.
        """
        return len(self.colors) if self._is_dense else _LONGEST_CHAIN

    def random_color(self, vertex: int) -> int:
        """Return a color other than the vertex's own, drawn at random."""
        k = self.partial.k
        return (self.colors[vertex] + 1 + int(self.partial.random.random() * (k - 1))) % k

    def begin_move(self, vertex: int, tolerated: float) -> int:
        """Return a new color to try for the vertex.

        This begins a move. A subclass may first move other vertices out of the way.
        """
        return self.random_color(vertex)

    def group(self, vertex: int, a: int, b: int, longest: int) -> list[int]:
        """Return the vertices that must swap the colors a and b together with `vertex`: its Kempe chain.

        Swapping a whole chain keeps the coloring legal. The list is empty if the chain has more than `longest`
        vertices.
        """
        if not self._is_dense:
            return self._kempe.chain([vertex], a, b, set(), longest)
        rows, chain = self._rows, [vertex]
        rest = (self._classes[a] | self._classes[b]) ^ 1 << vertex
        for each in chain:
            if new := rows[each] & rest:
                if len(chain) + size(new) > longest:
                    return []
                rest ^= new
                while new:
                    chain.append(other := new.bit_length() - 1)
                    new ^= 1 << other
        return chain

    def accept(self, group: list[int], a: int, b: int, shift: int, tolerated: float) -> bool:
        """Swap the colors a and b on the vertices in `group`, unless that makes the coloring too much worse.

        The energy may rise by at most `tolerated`. If it would rise by more, `force` is tried instead. Return whether
        any vertex has changed its color.
        """
        rise = self.rise(group, a, b, shift)
        if rise > tolerated:
            return self.force(group, a, b, rise, tolerated)
        self.swap(group, a, b, shift, rise)
        return True

    def breaks_tie(self) -> bool:
        """Return whether the present coloring should replace the best coloring so far, when both cost the same."""
        return False

    def remember(self) -> None:
        """Record the present coloring and its cost as the best so far."""
        self.best = self.colors[:]
        self.least = self.cost

    def force(self, group: list[int], a: int, b: int, rise: float, tolerated: float) -> bool:
        """Try to make a costly color swap acceptable by pairing it with a second move that lowers the cost.

        Return whether the two moves were made. The base class never makes them.
        """
        return False

    def rival(self, vertex: int, color: int) -> int | None:
        """Return the vertex's only neighbor with the given color, or None if it has none or several."""
        if self._is_dense:
            mask = self._rows[vertex] & self._classes[color]
            return mask.bit_length() - 1 if is_single(mask) else None
        rivals = [other for other in self.partial.neighbors[vertex] if self.colors[other] == color]
        return rivals[0] if len(rivals) == 1 else None

    def make_side_moves(self) -> None:  # noqa: B027
        """Let a subclass make moves that change no color, such as trading exam rooms.

        This is called before each batch of swaps, and does nothing in the base class.
        """

    def urgent(self) -> list[int]:
        """Return the vertices that the next moves should try first, before vertices are drawn at random."""
        return []

    def partner(self, color: int) -> int | None:
        """Return a random vertex that has the given color, or None if none is found."""
        random = self.partial.random
        if self._is_dense:
            return random.choice([*members(self._classes[color])] or [None])
        tries = (random.randrange(len(self.colors)) for _ in range(3 * self.partial.k))
        return next((vertex for vertex in tries if self.colors[vertex] == color), None)

    def cool(self, progress: Callable[[], float]) -> Iterator[int]:
        """Run simulated annealing, and yield the amount of work done after each batch of moves.

        The annealing ends when `progress()` has gone from 0 to 1. The best coloring found is kept in `best`, and its
        cost in `least`.
        """
        partial, colors, sizes, loads, capacity = self.partial, self.colors, self.sizes, self.loads, self._capacity
        random, allowed, count, k = partial.random.random, partial.allowed, len(colors), partial.k
        pairs, begun = self.share_of_pairs + 0.1 * (capacity < inf), -1.0
        if self.cost < self.least:
            self.remember()
        while (done := progress()) < 1:
            number, done = divmod(done * self.rounds, 1)
            if number != begun:
                (first, last), begun = self.begin_round(int(number)), number
            temperature, effort = first * (last / first) ** done, 3 * _SLICE
            self.make_side_moves()
            urgent, longest = self.urgent(), self.longest_chain(done)
            for _ in range(_SLICE if k > 1 and count else 0):
                vertex = urgent.pop() if urgent else int(random() * count)
                a = colors[vertex]
                tolerated = -temperature * log(1 - random())
                b = self.begin_move(vertex, tolerated)
                if b == a:
                    continue
                group = self.group(vertex, a, b, longest)
                if pairs and random() < pairs and (other := self.partner(b)) is not None and other not in group:
                    group += self.group(other, b, a, longest)
                shift, effort = 0, effort + len(group)
                for each in group:
                    shift += sizes[each] if colors[each] == a else -sizes[each]
                if not group or loads[b] + shift > capacity or loads[a] - shift > capacity:
                    continue
                if allowed and not all(allowed.get(each, -1) >> a + b - colors[each] & 1 for each in group):
                    continue
                if not self.accept(group, a, b, shift, tolerated):
                    continue
                partial.statistics.moves += 1
                if self.cost <= self.least and (self.cost < self.least or self.breaks_tie()):
                    self.remember()
            yield effort
