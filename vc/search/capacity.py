"""The capacity constraint: the sizes of the vertices of one color must not add up to more than a limit."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import compress, count
from operator import ne

from csp import Constraint
from csp.model.constraint import MaskFilter
from csp.model.values import Name, Value, Values, bits, is_single
from vc.graph import Graph

_MOST_TRACKED = 200_000  # pairs of a vertex and a color; beyond that, a weaker filter without records is used


class Capacity(Constraint):
    """The constraint that no color's load, the total size of its vertices, exceeds the capacity.

    Filtering takes a color away from each vertex that no longer fits into that color. It fails if the room that the
    undecided vertices can use is less than their total size.
    """

    symmetric = True

    def __init__(self, graph: Graph, capacity: int) -> None:
        super().__init__(graph.names)
        self.sizes, self.capacity = graph.all_sizes(), capacity
        self._size_of = dict(zip(graph.names, self.sizes))

    def holds(self, *colors: Value) -> bool:
        return self.allows_so_far(dict(zip(self.variables, colors)))

    def allows_so_far(self, known: dict[Name, Value]) -> bool:
        loads: Counter[int] = Counter()
        for name, color in known.items():
            loads[color] += self._size_of[name]
        return max(loads.values(), default=0) <= self.capacity

    def mask_filter(self, values: Sequence[Values]) -> MaskFilter:
        if len(values) * values[0].count > _MOST_TRACKED:
            return self._narrow_by_room
        return _Loads(self.sizes, self.capacity, values[0].full).narrow

    def _narrow_by_room(self, masks: list[int]) -> list[int] | None:
        """Return the domains with nearly full colors removed from the vertices that no longer fit.

        The result is None on a dead end. This is the weaker filter for large problems, since it keeps no record for
        each pair of a vertex and a color.
        """
        loads: Counter[int] = Counter()
        for mask, size in zip(masks, self.sizes):
            if is_single(mask):
                loads[mask] += size
        if max(loads.values(), default=0) > self.capacity:
            return None
        too_full = {
            size: sum(c for c, load in loads.items() if load + size > self.capacity) for size in set(self.sizes)
        }
        masks = [mask if is_single(mask) else mask & ~too_full[size] for mask, size in zip(masks, self.sizes)]
        return masks if all(masks) else None

    def __repr__(self) -> str:
        return f"the capacity of {self.capacity:,}"


class _Loads:
    """The propagator of the capacity constraint, which tracks how much capacity each color has left.

    Each call updates the records only from the domains that changed since the last call. A domain is a bit mask, and a
    color is known by its bit.
    """

    def __init__(self, sizes: list[int], capacity: int, colors: int) -> None:
        self._sizes = sizes
        self._largest = max(sizes)
        self._masks = [0] * len(sizes)  # the domains as they were at the last call
        self._room = dict.fromkeys(bits(colors), capacity)  # what the decided vertices leave of each color
        self._takers: dict[int, set[int]] = {color: set() for color in self._room}  # undecided vertices, by color
        self._offered = dict.fromkeys(self._room, 0)  # for each color, the total size of its takers
        self._waiting = 0  # the total size of the undecided vertices

    def _update(self, vertex: int, mask: int) -> None:
        """Update the colors' remaining capacity after a vertex's domain has changed to `mask`.

        The records of the undecided vertices are updated too.
        """
        size = self._sizes[vertex]
        old = self._masks[vertex]
        self._masks[vertex] = mask
        # A decided vertex takes up room. From here on, the masks have only the colors that are still open to it.
        if is_single(old):
            self._room[old] += size
            old = 0
        if is_single(mask):
            self._room[mask] -= size
            mask = 0
        self._waiting += size * (bool(mask) - bool(old))
        for color in bits(old ^ mask):
            self._takers[color] ^= {vertex}
            self._offered[color] += size if color & mask else -size

    def narrow(self, masks: list[int]) -> list[int] | None:
        """Return the domains after removing from each vertex the colors that have no room for that vertex.

        The result is None on a dead end.
        """
        changed = list(compress(count(), map(ne, masks, self._masks)))
        for vertex in changed:
            self._update(vertex, masks[vertex])
        rooms = self._room.values()
        usable_room = sum(map(min, rooms, self._offered.values()))
        if min(rooms) < 0 or usable_room < self._waiting:
            return None
        masks = masks.copy()
        for color, room in self._room.items():
            if room < self._largest:
                for vertex in self._takers[color]:
                    if self._sizes[vertex] > room:
                        masks[vertex] ^= color
        return masks if all(masks) else None
