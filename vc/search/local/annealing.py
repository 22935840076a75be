"""Simulated annealing on a complete coloring: a worse one is taken now and then, and ever less often."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from math import inf, log

from csp.model.values import is_single, mask_of, size
from vc.search.local.kempe import Kempe
from vc.search.local.partial import Partial
from vc.search.local.set_walk import members

_SLICE = 200  # moves
_LONGEST_CHAIN = 100  # in a graph that is too large or too sparse for sets of bits


class Annealing(ABC):
    """A move swaps two colors on a group of vertices. It keeps the pins, and takes no load past `capacity`."""

    cost: int
    rounds = 1  # of cooling
    #: Of the moves, those that also send a second group the other way, which gets past a tight load.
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
        for vertex, color in enumerate(self.colors):
            self.loads[color] += self.sizes[vertex]
            if self._is_dense:
                self._rows.append(mask_of(self.partial.neighbors[vertex], len(self.colors)))
                self._classes[color] |= 1 << vertex
            if self._is_dense or vertex % 1000 == 0:
                yield

    @abstractmethod
    def begin_round(self, number: int) -> tuple[float, float]:
        """Its first temperature and its last."""

    @abstractmethod
    def rise(self, group: list[int], a: int, b: int, shift: int) -> float:
        """What swapping a and b on the group would add to the energy. `shift` is the load that goes from a to b."""

    def swap(self, group: list[int], a: int, b: int, shift: int, rise: float) -> None:
        colors, classes = self.colors, self._classes
        self.loads[a] -= shift
        self.loads[b] += shift
        for vertex in group:
            colors[vertex] = a + b - colors[vertex]
            if self._is_dense:
                classes[a] ^= 1 << vertex
                classes[b] ^= 1 << vertex

    def longest_chain(self, done: float) -> int:
        """For the next moves, when so much of the round is done."""
        return len(self.colors) if self._is_dense else _LONGEST_CHAIN

    def target(self, vertex: int, tolerated: float) -> int:
        """The color to try for the vertex, or its own for no move."""
        k = self.partial.k
        return (self.colors[vertex] + 1 + int(self.partial.random.random() * (k - 1))) % k

    def group(self, vertex: int, a: int, b: int, longest: int) -> list[int]:
        """The vertex's Kempe chain, so that the coloring stays legal. Empty if it is too long."""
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
        """Make the swap if it raises the energy by no more than is tolerated. Says whether anything has moved."""
        rise = self.rise(group, a, b, shift)
        if rise > tolerated:
            return self.force(group, a, b, rise, tolerated)
        self.swap(group, a, b, shift, rise)
        return True

    def breaks_tie(self) -> bool:
        """Return whether the present coloring is better than the best one, which has the same cost."""
        return False

    def remember(self) -> None:
        """Take the present coloring as the best."""
        self.best = self.colors[:]
        self.least = self.cost

    def force(self, group: list[int], a: int, b: int, rise: float, tolerated: float) -> bool:
        """Make a swap that costs too much, if a second move wins enough back. Says whether it did."""
        return False

    def rival(self, vertex: int, color: int) -> int | None:
        """The vertex's neighbor of a color, if it has just one."""
        if self._is_dense:
            mask = self._rows[vertex] & self._classes[color]
            return mask.bit_length() - 1 if is_single(mask) else None
        rivals = [other for other in self.partial.neighbors[vertex] if self.colors[other] == color]
        return rivals[0] if len(rivals) == 1 else None

    def urgent(self) -> list[int]:
        """Vertices for some of the next moves. The others are drawn by lot."""
        return []

    def partner(self, color: int) -> int | None:
        """Some vertex of a color."""
        random = self.partial.random
        if self._is_dense:
            return random.choice([*members(self._classes[color])] or [None])
        tries = (random.randrange(len(self.colors)) for _ in range(3 * self.partial.k))
        return next((vertex for vertex in tries if self.colors[vertex] == color), None)

    def cool(self, progress: Callable[[], float]) -> Iterator[int]:
        """Until `progress` has gone from 0 to 1. Yields the effort, and keeps the `best` coloring and its cost."""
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
            urgent, longest = self.urgent(), self.longest_chain(done)
            for _ in range(_SLICE if k > 1 and count else 0):
                vertex = urgent.pop() if urgent else int(random() * count)
                a = colors[vertex]
                tolerated = -temperature * log(1 - random())
                b = self.target(vertex, tolerated)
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
