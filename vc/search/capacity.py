"""No color's load, the sum of the sizes of its vertices, may pass the capacity."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import compress, count
from operator import ne

from csp import Constraint
from csp.model.constraint import MaskFilter
from csp.model.values import Name, Value, Values, bits, is_single
from vc.graph import Graph


class Capacity(Constraint):
    """Its filter takes a color from each vertex that no longer fits, and fails if the rest cannot fill enough room."""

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
        return _Rooms(self.sizes, self.capacity, values[0].full).narrow

    def __repr__(self) -> str:
        return f"the capacity of {self.capacity:,}"


class _Rooms:
    """Its books follow the masks from one call to the next, so a call costs what has changed."""

    def __init__(self, sizes: list[int], capacity: int, colors: int) -> None:
        self._sizes, self._largest, self._masks = sizes, max(sizes), [0] * len(sizes)
        self._room = dict.fromkeys(bits(colors), capacity)
        self._takers: dict[int, set[int]] = {color: set() for color in self._room}  # undecided, and may take it
        self._offered = dict.fromkeys(self._room, 0)  # their sizes together
        self._waiting = 0  # the sizes of all that are undecided

    def _book(self, vertex: int, mask: int) -> None:
        size, old, self._masks[vertex] = self._sizes[vertex], self._masks[vertex], mask
        if is_single(old):
            self._room[old], old = self._room[old] + size, 0
        if is_single(mask):
            self._room[mask], mask = self._room[mask] - size, 0
        self._waiting += size * (bool(mask) - bool(old))
        for color in bits(old ^ mask):
            self._takers[color] ^= {vertex}
            self._offered[color] += size if color & mask else -size

    def narrow(self, masks: list[int]) -> list[int] | None:
        for vertex in list(compress(count(), map(ne, masks, self._masks))):
            self._book(vertex, masks[vertex])
        rooms, masks = self._room.values(), masks.copy()
        if min(rooms) < 0 or sum(map(min, rooms, self._offered.values())) < self._waiting:
            return None
        for color, room in self._room.items():
            for vertex in self._takers[color] if room < self._largest else ():
                if self._sizes[vertex] > room:
                    masks[vertex] ^= color
        return masks if all(masks) else None
